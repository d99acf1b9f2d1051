// The fonts, as react-pdf's `Font.register` knows them, and the order in which text falls back on them.
import { createRequire } from "node:module";
import { basename } from "node:path";
import { Font } from "@react-pdf/renderer";
import { Face } from "./face";

export type Variant = "regular" | "bold" | "italic" | "boldItalic";

export interface FontFamily {
  name: string;
  faces: Record<Variant, Face>;
  /** The characters that it is worth opening the file for. */
  serves: RegExp;
}

export interface Typeface {
  family: FontFamily;
  variant: Variant;
}

const ANY = /./su;
const BOLD = 600;

const { resolve } = createRequire(import.meta.url);
const families = new Map<string, FontFamily>();

export function variantOf(isBold: boolean, isItalic: boolean): Variant {
  if (isBold) return isItalic ? "boldItalic" : "bold";
  return isItalic ? "italic" : "regular";
}

/** Any family that was given to `Font.register`. A style that it lacks is set in its nearest one. */
export function familyNamed(name: string, serves: RegExp = ANY): FontFamily {
  const known = families.get(name);
  if (known) return known;
  const hasItalic = Font.getRegisteredFonts()[name]?.sources.some(({ fontStyle }) => fontStyle === "italic");
  const opened = new Map<string, Face>();
  const face = (fontWeight: number, isItalic: boolean): Face => {
    const fontStyle = isItalic && hasItalic ? "italic" : "normal";
    const { src } = Font.getFont({ fontFamily: name, fontWeight, fontStyle });
    const found = opened.get(src) ?? new Face(basename(src, ".ttf"), src);
    opened.set(src, found);
    return found;
  };
  const faces = {
    regular: face(400, false),
    bold: face(BOLD, false),
    italic: face(400, true),
    boldItalic: face(BOLD, true),
  };
  const found = { name, serves, faces };
  families.set(name, found);
  return found;
}

function register(family: string, serves: RegExp, { hasBold = true, hasItalic = false } = {}): FontFamily {
  // package.json maps #fonts to public/fonts, so this finds it from the source and from dist/ alike.
  const file = (style: string): string => resolve(`#fonts/${family.replaceAll(" ", "")}_${style}.ttf`);
  Font.register({ family, src: file("400Regular") });
  if (hasBold) Font.register({ family, src: file("600SemiBold"), fontWeight: BOLD });
  if (hasItalic) {
    Font.register({ family, src: file("400Regular_Italic"), fontStyle: "italic" });
    Font.register({ family, src: file("600SemiBold_Italic"), fontStyle: "italic", fontWeight: BOLD });
  }
  return familyNamed(family, serves);
}

const EAST_ASIAN = /[\u2010-\u{3ffff}\p{scx=Bopomofo}]/u;

/** Latin, Cyrillic, Greek, Devanagari and most currency signs. */
export const SANS = register("Noto Sans", ANY, { hasItalic: true });
const EMOJI = register("Noto Emoji", /\p{Emoji}|\p{Emoji_Component}/u);
const CHINESE = register("Noto Sans SC", EAST_ASIAN);
const JAPANESE = register("Noto Sans JP", EAST_ASIAN);
const KOREAN = register("Noto Sans KR", /[\u1100-\u11ff\u2010-\u{2ffff}]/u);

const ARABIC = register("Noto Sans Arabic", /[\p{scx=Arabic}\u0600-\u06ff\p{P}\p{Z}!-~]/u);
const HEBREW = register("Noto Sans Hebrew", /[\p{scx=Hebrew}\p{P}\p{Z}!-~]/u);
const THAANA = register("Noto Sans Thaana", /[\p{scx=Thaana}\p{P}\p{Z}!-~]/u);
const SYRIAC = register("Noto Sans Syriac", /[\p{scx=Syriac}\p{P}\p{Z}!-~]/u);
const NKO = register("Noto Sans NKo", /[\p{scx=Nko}\p{P}\p{Z}!-~]/u, { hasBold: false });

const SMALL = [
  SANS,
  ARABIC,
  HEBREW,
  register("Noto Sans Georgian", /\p{scx=Georgian}/u),
  register("Noto Sans Armenian", /\p{scx=Armenian}/u),
  register("Noto Sans Thai", /[\u0e00-\u0e7f]/u),
  register("Noto Sans Lao", /\p{scx=Lao}/u),
  register("Noto Sans Khmer", /\p{scx=Khmer}/u),
  register("Noto Sans Myanmar", /\p{scx=Myanmar}/u),
  register("Noto Sans Bengali", /\p{scx=Bengali}/u),
  register("Noto Sans Gujarati", /\p{scx=Gujarati}/u),
  register("Noto Sans Gurmukhi", /\p{scx=Gurmukhi}/u),
  register("Noto Sans Kannada", /\p{scx=Kannada}/u),
  register("Noto Sans Malayalam", /\p{scx=Malayalam}/u),
  register("Noto Sans Meetei Mayek", /\p{scx=Meetei_Mayek}/u),
  register("Noto Sans Ol Chiki", /\p{scx=Ol_Chiki}/u),
  register("Noto Sans Oriya", /\p{scx=Oriya}/u),
  register("Noto Sans Sinhala", /\p{scx=Sinhala}/u),
  register("Noto Sans Tamil", /\p{scx=Tamil}/u),
  register("Noto Sans Telugu", /\p{scx=Telugu}/u),
  register("Noto Sans Ethiopic", /\p{scx=Ethiopic}/u),
  register("Noto Sans Canadian Aboriginal", /\p{scx=Canadian_Aboriginal}/u),
  register("Noto Sans Tifinagh", /\p{scx=Tifinagh}/u, { hasBold: false }),
  register("Noto Sans Mongolian", /\p{scx=Mongolian}/u, { hasBold: false }),
  register("Noto Serif Tibetan", /[\u0f00-\u0fff]/u),
];

const NOT_CJK = /[^\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\uff00-\uffef]/u;
const SYMBOLS = [
  register("Noto Sans Symbols", NOT_CJK),
  register("Noto Sans Symbols 2", NOT_CJK, { hasBold: false }),
  register("Noto Sans Math", NOT_CJK, { hasBold: false }),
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
} satisfies Record<string, FontFamily[]>;

export type StackName = keyof typeof STACKS;
