/** The letters beyond ASCII that each language writes. */
// prettier-ignore
const LETTERS: Record<string, string> = {
  ca: "àçèéíïòóúü", cs: "áčďéěíňóřšťúůýž", da: "æøåé", de: "äöüßé", es: "áéíñóúüºª", et: "äöõüšž", fi: "äöåšžé",
  fr: "àâçèéêëîïôùûüœ", hr: "čćđšž", hu: "áéíóöőúüű", is: "áðéíóúýþæö", it: "àèéìòù", lt: "ąčęėįšųūž",
  lv: "āčēģīķļņšūž", nb: "æøåé", nl: "éèëïöü", pl: "ąćęłńóśźż", pt: "áâãàçéêíóôõúºª", ro: "ăâîşţ",
  sk: "áäčďéíĺľňóôŕšťúýž", sl: "čšžćđ", sv: "åäöé", tr: "çğıöşüâi̇",
  bg: "абвгдежзийклмнопрстуфхцчшщъьюя", ru: "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
  sr: "абвгдђежзијклљмнњопрстћуфхцчџшѓќѕ", uk: "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя",
  el: "αάβγδεέζηήθιίϊκλμνξοόπρσςτυύϋφχψωώ",
};

const OTHER_LANGUAGES: Record<string, string[]> = {
  BE: ["fr"],
  CA: ["fr"],
  CH: ["fr", "it"],
  ES: ["ca"],
  LU: ["de"],
  RS: ["hr"],
};

/** Signs that may touch a word. Any other there is more likely a letter in the wrong code page. */
const PUNCTUATION = /[\u00a0‘’‚“”„–—…€№°]|(?<=m)[²³]|[®™»]$|^[«©]/gu;
const ONE_LETTER_WORDS = /^[àéèåøöőąįавгзиійкосуяєηοή]$/iu;

/** Spellings that no language has, though it has the letters. */
const IMPOSSIBLE = [
  /\p{Ll}(?![A-Z])\p{Lu}(?<![А-Щ])/u,
  /^(?![A-Z]{2}).(?![A-Z])\p{Lu}\p{Ll}(?<![а-я])/u,
  /[a-z][\u0370-\u04ff]|[\u0370-\u04ff][a-z]/iu,
  /ς\p{L}/u,
  // These are syllables of their own, so they stand between consonants.
  /[aeiouy][ĺŕ]|[ĺŕ]([aeiouy]|$)|^[ĺŕ]/iu,
];

/** The words that have something beyond ASCII in them. An initial keeps its full stop. */
export function foreignWords(text: string): string[] {
  return (text.match(/[A-Za-z\u0080-\uffff]+\.?/g) ?? []).filter((word) => /[\u0080-\uffff]/.test(word));
}

/** The languages that could have written the word. A sign by itself, such as £, belongs to all of them. */
export function languagesOf(word: string): string[] {
  const parts = word.replace(/\.$/, "").replace(PUNCTUATION, " ").split(" ");
  const letters = [...parts.join("").toLowerCase().replace(/[a-z]/g, "")];
  if (/^[£§×½¼¾•·±]\.?$/.test(word)) return Object.keys(LETTERS);
  const isStray = /^\p{L}$/u.test(word) && !ONE_LETTER_WORDS.test(word);
  if (isStray || parts.some((part) => IMPOSSIBLE.some((pattern) => pattern.test(part)))) return [];
  return Object.keys(LETTERS).filter((language) =>
    letters.every((letter) => LETTERS[language]?.includes(letter)),
  );
}

export function languagesIn(country: string): string[] {
  return [new Intl.Locale(`und-${country}`).maximize().language, ...(OTHER_LANGUAGES[country] ?? [])];
}
