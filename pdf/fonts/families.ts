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
  const folder = family.toLowerCase().replaceAll(" ", "-");
  return new Face(fileName, resolve(`@expo-google-fonts/${folder}/${style}/${fileName}.ttf`));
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

const SMALL = [
  SANS,
  ARABIC,
  HEBREW,
  family("Noto Sans Georgian", /\p{scx=Georgian}/u),
  family("Noto Sans Armenian", /\p{scx=Armenian}/u),
  family("Noto Sans Thai", /[\u0e00-\u0e7f]/u),
  // Only for the signs of the taka and the riel.
  family("Noto Sans Bengali", /[৲৳৻]/u),
  family("Noto Sans Khmer", /៛/u),
];

const NOT_CJK = /[^\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\uff00-\uffef]/u;
const SYMBOLS = [
  family("Noto Sans Symbols", NOT_CJK),
  family("Noto Sans Symbols 2", NOT_CJK, { hasBold: false }),
  family("Noto Sans Math", NOT_CJK, { hasBold: false }),
  EMOJI,
];

const DEFAULT = [...SMALL, ...SYMBOLS, CHINESE, JAPANESE, KOREAN];

/** The fallback stacks. Each holds every family, so what is printable never depends on its context. */
export const STACKS = {
  default: DEFAULT,
  japanese: [...SMALL, ...SYMBOLS, JAPANESE, CHINESE, KOREAN],
  korean: [...SMALL, ...SYMBOLS, KOREAN, CHINESE, JAPANESE],
  emoji: [EMOJI, ...DEFAULT],
  // ASCII and punctuation join the script's font, as readers restore the order only within one font.
  arabic: [ARABIC, ...DEFAULT],
  hebrew: [HEBREW, ...DEFAULT],
} satisfies Record<string, Family[]>;

export type StackName = keyof typeof STACKS;
