const NEEDS_CLEANING = /[\p{Cc}\u2028\u2029]/u;
const LINE_END = /\r\n?|[\v\f\x85\u2028\u2029]/g;
const CONTROL = /[^\P{Cc}\n]/gu;

/** Leaves one kind of line end, turns tabs into spaces and drops the other control characters. */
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

// Joiners, variation selectors and the tags of flags choose glyphs, so the shaper must see them.
const NOT_FOR_SHAPING =
  /(?!\p{Join_Control}|\p{Variation_Selector}|[\u{e0020}-\u{e007f}])\p{Default_Ignorable_Code_Point}/gu;

export function forShaping(text: string): string {
  return text.replace(NOT_FOR_SHAPING, "");
}

// Intl.Segmenter is too slow on long text, and puts no bound on the length of a cluster.
const CLUSTER =
  /\p{Regional_Indicator}{2}|.(?:\p{M}|\p{Emoji_Modifier}|\u200d\p{Extended_Pictographic}|\p{Join_Control}|(?<=\u094d)\p{sc=Devanagari}|[\u0e33\u1160-\u11ff\u{e0020}-\u{e007f}]){0,12}/gsu;

/** What a reader sees as single characters: a letter with its marks, a conjunct, an emoji sequence. */
export function clustersOf(text: string): string[] {
  return text.match(CLUSTER) ?? [];
}
