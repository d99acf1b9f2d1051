const NEEDS_CLEANING = /[\p{Cc}\u2028\u2029]/u;
const LINE_END = /\r\n?|[\v\f\x85\u2028\u2029]/g;
const CONTROL = /[^\P{Cc}\n]/gu;

/** Turns every kind of line end into \n, turns tabs into spaces and drops the other control characters. */
export function clean(text: string): string {
  if (!NEEDS_CLEANING.test(text)) return text;
  return text.replace(LINE_END, "\n").replaceAll("\t", " ").replace(CONTROL, "");
}

export function singleLine(text: string): string {
  return clean(text)
    .replace(/[ \n]+/g, " ")
    .trim();
}

/** Keeps a value and its neighbours from reordering each other when one runs right to left. */
export function isolated(value: string): string {
  return `\u2068${value}\u2069`;
}

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

/** Joiners, direction marks, soft hyphens and the like, which need no glyph. */
export function isInvisible(character: string): boolean {
  return INVISIBLE.test(character);
}

// Joiners, variation selectors, Mongolian's vowel separator and the tags of flags choose glyphs.
const NOT_FOR_SHAPING =
  /(?!\p{Join_Control}|\p{Variation_Selector}|[\u180e\u{e0020}-\u{e007f}])\p{Default_Ignorable_Code_Point}/gu;

export function forShaping(text: string): string {
  return text.replace(NOT_FOR_SHAPING, "");
}

/** The viramas of the Indic scripts, Myanmar and Khmer, which join the next consonant to the last. */
const VIRAMA = /[\u094d\u09cd\u0a4d\u0acd\u0b4d\u0bcd\u0c4d\u0ccd\u0d4d\u0dca\u1039\u17d2\uaaf6]/u;

const CONTINUES_CLUSTER = [
  /\p{M}|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}|\p{Join_Control}/u.source,
  String.raw`(?<=${VIRAMA.source}\u200d?)(?![\0-\u08ff])\p{Lo}`,
  // The vowel am of Thai and Lao, Hangul's vowels and finals, and the tags of flags.
  /[\u0e33\u0eb3\u1160-\u11ff\u{e0020}-\u{e007f}]/u.source,
  // The narrow space before a Mongolian suffix shapes it.
  /\u202f(?=\p{sc=Mongolian})/u.source,
];

// Intl.Segmenter is too slow on long text, and puts no bound on the length of a cluster.
const CLUSTER = new RegExp(
  String.raw`\p{Regional_Indicator}{2}|.(?:${CONTINUES_CLUSTER.join("|")}){0,12}`,
  "gsu",
);

/** What a reader sees as single characters: a letter with its marks, a conjunct, an emoji sequence. */
export function clustersOf(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}
