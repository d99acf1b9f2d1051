import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { countryNamed } from "./names";
import { type Encoding, ENCODINGS, type Question } from "./schemas";
import { unreadableFile } from "./sheet";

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
function foreignWords(text: string): string[] {
  return (text.match(/[A-Za-z\u0080-\uffff]+\.?/g) ?? []).filter((word) => /[\u0080-\uffff]/.test(word));
}

/** The languages that could have written the word. A sign by itself, such as £, belongs to all of them. */
function languagesOfWord(word: string): string[] {
  const parts = word.replace(/\.$/, "").replace(PUNCTUATION, " ").split(" ");
  const letters = [...parts.join("").toLowerCase().replace(/[a-z]/g, "")];
  if (/^[£§×½¼¾•·±]\.?$/.test(word)) return Object.keys(LETTERS);
  const isStray = /^\p{L}$/u.test(word) && !ONE_LETTER_WORDS.test(word);
  if (isStray || parts.some((part) => IMPOSSIBLE.some((pattern) => pattern.test(part)))) return [];
  return Object.keys(LETTERS).filter((language) =>
    letters.every((letter) => LETTERS[language]?.includes(letter)),
  );
}

function languagesOfCountry(country: string): string[] {
  return [new Intl.Locale(`und-${country}`).maximize().language, ...(OTHER_LANGUAGES[country] ?? [])];
}

export type Decoded = { text: string; encoding?: Encoding } | { question: Question };

interface Decoding {
  encoding: Encoding;
  text: string;
  /** The foreign words of the sample, each with the languages that could have written it. */
  words: { word: string; languages: string[]; isAtHome: boolean }[];
}

/** Only these are chosen without asking. The other encodings are offered as answers. */
const COMMON: Encoding[] = ["windows-1252", "windows-1250", "windows-1257", "windows-1251", "windows-1253"];
const SAMPLE_LINES = 500;
const SAMPLE_LINE_LENGTH = 1000;

function decodeUnicode(bytes: Buffer): string | undefined {
  const mark = bytes.toString("hex", 0, 4);
  if (mark === "fffe0000" || mark === "0000feff") return iconv.decode(bytes, "utf-32");
  // Without a byte order mark, UTF-16 is recognized by the zero bytes of its ASCII letters, from which iconv
  // also tells the byte order.
  const start = bytes.subarray(0, 200);
  if (/^(fffe|feff)/.test(mark) || start.filter((byte) => byte === 0).length > start.length / 12)
    return iconv.decode(bytes, "utf-16");
  if (isUtf8(bytes)) return iconv.decode(bytes, "utf-8");

  // Text in a code page is seldom valid UTF-8 by chance. So if most of it is valid, this is UTF-8 with a bad line.
  const text = bytes.toString();
  const count = (characters: RegExp): number => text.match(characters)?.length ?? 0;
  if (!mark.startsWith("efbbbf") && count(/[\u0080-\ufffc]/g) <= 2 * count(/\ufffd/g)) return undefined;
  const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
  throw unreadableFile(`The file is UTF-8, but line ${line} is in another encoding. Type that line again.`);
}

function readAs(bytes: Buffer, encoding: Encoding, headerLanguages: (text: string) => string[]): Decoding {
  const text = iconv.decode(bytes, encoding);
  const fileLanguages = headerLanguages(text);
  const lines = text.split(/[\r\n]+/).filter((line) => /[\u0080-\uffff]/.test(line));
  const words = lines.slice(0, SAMPLE_LINES).flatMap((whole) => {
    const line = whole.slice(0, SAMPLE_LINE_LENGTH);
    const countries = line
      .split(/[,;\t|]/)
      .flatMap((cell) => countryNamed(cell.replace(/^([A-Z]{2})\d{8,}.*/, "$1")) ?? []);
    const home = [...fileLanguages, ...countries.flatMap(languagesOfCountry)];
    return foreignWords(line).map((word) => {
      const languages = languagesOfWord(word);
      return { word, languages, isAtHome: languages.some((language) => home.includes(language)) };
    });
  });
  return { encoding, text, words };
}

const countMisspelt = ({ words }: Decoding): number =>
  words.filter(({ languages }) => languages.length === 0).length;
const countUnexpected = ({ words }: Decoding): number => words.filter(({ isAtHome }) => !isAtHome).length;

/** Many different letters that all belong to one language do not come about by chance. */
function isOneLanguage({ words }: Decoding): boolean {
  const letters = new Set(words.flatMap(({ word }) => word.toLowerCase().match(/(?![a-z])\p{L}/gu) ?? []));
  const shared = words[0]?.languages.filter((language) =>
    words.every(({ languages }) => languages.includes(language)),
  );
  return letters.size >= 5 && Boolean(shared?.length);
}

function fewest(readings: Decoding[], count: (reading: Decoding) => number): Decoding[] {
  const least = Math.min(...readings.map(count));
  return readings.filter((reading) => count(reading) === least);
}

function askAbout(readings: Decoding[]): Question {
  const isDisputed = (word: string): boolean =>
    !readings.every(({ words }) => words.some((other) => other.word === word));
  return {
    message: "The file does not say how its letters are encoded. Which of these is spelt right?",
    parameter: "encoding",
    options: readings.map(({ encoding, words }) => {
      const distinct = [...new Set(words.map(({ word }) => word))].slice(0, 200);
      const examples = [...new Set([...distinct.filter(isDisputed), ...distinct])].slice(0, 3);
      return { value: encoding, label: `${examples.join(", ")} (${ENCODINGS[encoding]})` };
    }),
  };
}

/**
 * Unicode is detected from the bytes. A code page is chosen if it is the only one that spells real words, or
 * words in the language of the headers or of their row's country. Otherwise the user is asked.
 */
export function decodeText(
  bytes: Buffer,
  answer: Encoding | undefined,
  headerLanguages: (text: string) => string[],
): Decoded {
  const unicode = answer && !isUtf8(bytes) && !bytes.includes(0) ? undefined : decodeUnicode(bytes);
  if (unicode !== undefined) return { text: unicode };
  if (answer) return { text: iconv.decode(bytes, answer), encoding: answer };

  const readings = (Object.keys(ENCODINGS) as Encoding[])
    .map((encoding) => readAs(bytes, encoding, headerLanguages))
    .filter(({ text }, index, all) => all.findIndex((other) => other.text === text) === index);
  const likely = fewest(fewest(readings, countMisspelt), countUnexpected);
  const common = likely.filter(({ encoding }) => COMMON.includes(encoding));
  const [best, rival] = fewest(common, (reading) => (isOneLanguage(reading) ? 0 : 1));
  if (best && !rival && countMisspelt(best) * 4 <= best.words.length)
    return { text: best.text, encoding: best.encoding };
  const isPlausible = likely.some((reading) => countMisspelt(reading) === 0);
  return {
    question: askAbout(
      isPlausible && likely.length > 1
        ? likely
        : readings.sort((a, b) => countMisspelt(a) - countMisspelt(b)),
    ),
  };
}
