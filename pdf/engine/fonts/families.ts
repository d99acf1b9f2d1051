import { createRequire } from "node:module";
import { Face } from "./face";

export type Variant = "regular" | "bold" | "italic" | "boldItalic";

export interface Family {
  faces: Record<Variant, Face>;
  /** The characters that it is worth opening the file for. */
  serves: RegExp;
}

const { resolve } = createRequire(import.meta.url);

function faceOf(family: string, style: string): Face {
  const fileName = `${family.replaceAll(" ", "")}_${style}`;
  // package.json maps #fonts to public/fonts, so this finds it from the source and from dist/ alike.
  return new Face(fileName, resolve(`#fonts/${fileName}.ttf`));
}

/** A style that a family lacks is set in its nearest one. */
function family(name: string, serves: RegExp, { hasBold = true, hasItalic = false } = {}): Family {
  const regular = faceOf(name, "400Regular");
  const bold = hasBold ? faceOf(name, "600SemiBold") : regular;
  const italic = hasItalic ? faceOf(name, "400Regular_Italic") : regular;
  const boldItalic = hasItalic ? faceOf(name, "600SemiBold_Italic") : bold;
  return { serves, faces: { regular, bold, italic, boldItalic } };
}

const ANY = /./su;
const EAST_ASIAN = /[\u2010-\u{3ffff}\p{scx=Bopomofo}]/u;

/** Latin, Cyrillic, Greek, Devanagari and most currency signs. */
export const SANS = family("Noto Sans", ANY, { hasItalic: true });
const EMOJI = family("Noto Emoji", /\p{Emoji}|\p{Emoji_Component}/u);
const CHINESE = family("Noto Sans SC", EAST_ASIAN);
const JAPANESE = family("Noto Sans JP", EAST_ASIAN);
const KOREAN = family("Noto Sans KR", /[\u1100-\u11ff\u2010-\u{2ffff}]/u);

const ARABIC = family("Noto Sans Arabic", /[\p{scx=Arabic}\u0600-\u06ff\p{P}\p{Z}!-~]/u);
const HEBREW = family("Noto Sans Hebrew", /[\p{scx=Hebrew}\p{P}\p{Z}!-~]/u);
const THAANA = family("Noto Sans Thaana", /[\p{scx=Thaana}\p{P}\p{Z}!-~]/u);
const SYRIAC = family("Noto Sans Syriac", /[\p{scx=Syriac}\p{P}\p{Z}!-~]/u);
const NKO = family("Noto Sans NKo", /[\p{scx=Nko}\p{P}\p{Z}!-~]/u, { hasBold: false });

const SMALL = [
  SANS,
  ARABIC,
  HEBREW,
  family("Noto Sans Georgian", /\p{scx=Georgian}/u),
  family("Noto Sans Armenian", /\p{scx=Armenian}/u),
  family("Noto Sans Thai", /[\u0e00-\u0e7f]/u),
  family("Noto Sans Lao", /\p{scx=Lao}/u),
  family("Noto Sans Khmer", /\p{scx=Khmer}/u),
  family("Noto Sans Myanmar", /\p{scx=Myanmar}/u),
  family("Noto Sans Bengali", /\p{scx=Bengali}/u),
  family("Noto Sans Gujarati", /\p{scx=Gujarati}/u),
  family("Noto Sans Gurmukhi", /\p{scx=Gurmukhi}/u),
  family("Noto Sans Kannada", /\p{scx=Kannada}/u),
  family("Noto Sans Malayalam", /\p{scx=Malayalam}/u),
  family("Noto Sans Meetei Mayek", /\p{scx=Meetei_Mayek}/u),
  family("Noto Sans Ol Chiki", /\p{scx=Ol_Chiki}/u),
  family("Noto Sans Oriya", /\p{scx=Oriya}/u),
  family("Noto Sans Sinhala", /\p{scx=Sinhala}/u),
  family("Noto Sans Tamil", /\p{scx=Tamil}/u),
  family("Noto Sans Telugu", /\p{scx=Telugu}/u),
  family("Noto Sans Ethiopic", /\p{scx=Ethiopic}/u),
  family("Noto Sans Canadian Aboriginal", /\p{scx=Canadian_Aboriginal}/u),
  family("Noto Sans Tifinagh", /\p{scx=Tifinagh}/u, { hasBold: false }),
  family("Noto Sans Mongolian", /\p{scx=Mongolian}/u, { hasBold: false }),
  family("Noto Serif Tibetan", /[\u0f00-\u0fff]/u),
];

const NOT_CJK = /[^\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\uff00-\uffef]/u;
const SYMBOLS = [
  family("Noto Sans Symbols", NOT_CJK),
  family("Noto Sans Symbols 2", NOT_CJK, { hasBold: false }),
  family("Noto Sans Math", NOT_CJK, { hasBold: false }),
  EMOJI,
];

// These come last because they also have punctuation, which other text should not take from them.
const LAST = [THAANA, SYRIAC, NKO];

const DEFAULT = [...SMALL, ...SYMBOLS, CHINESE, JAPANESE, KOREAN, ...LAST];

/** The fallback stacks. Each holds every family, so what is printable never depends on its context. */
export const STACKS = {
  default: DEFAULT,
  japanese: [...SMALL, ...SYMBOLS, JAPANESE, CHINESE, KOREAN, ...LAST],
  korean: [...SMALL, ...SYMBOLS, KOREAN, CHINESE, JAPANESE, ...LAST],
  emoji: [EMOJI, ...DEFAULT],
  // ASCII and punctuation join the script's font, as readers restore the order only within one font.
  arabic: [ARABIC, ...DEFAULT],
  hebrew: [HEBREW, ...DEFAULT],
  thaana: [THAANA, ...DEFAULT],
  syriac: [SYRIAC, ...DEFAULT],
  nko: [NKO, ...DEFAULT],
} satisfies Record<string, Family[]>;

export type StackName = keyof typeof STACKS;
