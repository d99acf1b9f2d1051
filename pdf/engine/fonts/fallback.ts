import type { FieldError } from "@/lib/core/errors";
import { clean, clustersOf, isInvisible } from "../text/characters";
import type { Face } from "./face";
import { type FontFamily, SANS, type StackName, STACKS, type Typeface, type Variant } from "./families";

const EMOJI_STYLE = /\p{Emoji_Presentation}|\ufe0f|\u20e3/u;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;
const HANGUL = /\p{sc=Hangul}/u;
const RIGHT_TO_LEFT: [StackName, RegExp][] = [
  ["hebrew", /\p{sc=Hebrew}/u],
  ["thaana", /\p{sc=Thaana}/u],
  ["syriac", /\p{sc=Syriac}/u],
  ["nko", /\p{sc=Nko}/u],
  ["arabic", /\p{sc=Arabic}/u],
];

/** What every face of Noto Sans has. Most text is only this, and needs no search. */
export const EVERYDAY = /^[\x20-\x7e\xa0-\u017f\u0400-\u045f\u202f€]*$/;

/** Chinese, Japanese and Korean share characters but draw them differently. Kana or Hangul tells which. */
export function stackFor(text: string): StackName {
  if (KANA.test(text)) return "japanese";
  return HANGUL.test(text) ? "korean" : "default";
}

export function rightToLeftStackFor(text: string): StackName {
  return RIGHT_TO_LEFT.find(([, script]) => script.test(text))?.[0] ?? "default";
}

function findFace(characters: string[], variant: Variant, families: readonly FontFamily[]): Face | undefined {
  for (const { serves, faces } of families) {
    if (!characters.some((character) => serves.test(character))) continue;
    const face = [faces[variant], faces.regular].find((each) =>
      characters.every((character) => each.has(character)),
    );
    if (face) return face;
  }
  return undefined;
}

/** The characters of cleaned text that no font has, each once. */
export function unprintableIn(text: string): string[] {
  if (EVERYDAY.test(text)) return [];
  return [...new Set(text)].filter(
    (character) =>
      character !== "\n" &&
      !isInvisible(character) &&
      !findFace([character], "regular", STACKS[stackFor(character)]),
  );
}

/** Splits text where the font changes. A letter and its marks stay in one font if any has them all. */
export function splitByFace(
  text: string,
  { family, variant }: Typeface,
  stack: StackName,
): { face: Face; text: string }[] {
  if (family === SANS && stack === "default" && EVERYDAY.test(text))
    return [{ face: SANS.faces[variant], text }];

  // A template's own font goes before all the others.
  const families = family === SANS ? STACKS[stack] : [family, ...STACKS[stack]];
  const parts: { face: Face; text: string }[] = [];
  const add = (cluster: string): void => {
    const last = parts.at(-1);
    const visible = [...cluster].filter((character) => !isInvisible(character));
    const face =
      visible.length === 0
        ? last?.face
        : findFace(visible, variant, EMOJI_STYLE.test(cluster) ? STACKS.emoji : families);
    if (last && last.face === face) last.text += cluster;
    else if (face) parts.push({ face, text: cluster });
    else if (visible.length > 1) [...cluster].forEach(add);
    else if (visible.length === 1) throw new Error(`No font has "${cluster}", and nothing checked for it.`);
  };
  clustersOf(text).forEach(add);
  return parts;
}

const CHARACTERS_NAMED = 5;

function nameCharacter(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase();
  return `“${character}” (U+${hex.padStart(4, "0")})`;
}

/** Names every string in some JSON that holds a character which no font has. */
export function unprintableFields(json: unknown, ...root: string[]): FieldError[] {
  const faults: FieldError[] = [];
  const path = [...root];
  const visit = (value: unknown): void => {
    if (typeof value === "object" && value !== null) {
      for (const key of Object.keys(value)) {
        path.push(key);
        visit((value as Record<string, unknown>)[key]);
        path.pop();
      }
    }
    const missing = typeof value === "string" && !EVERYDAY.test(value) ? unprintableIn(clean(value)) : [];
    if (missing.length === 0) return;
    const named = missing.slice(0, CHARACTERS_NAMED).map(nameCharacter).join(", ");
    const more = missing.length > CHARACTERS_NAMED ? ` and ${missing.length - CHARACTERS_NAMED} more` : "";
    faults.push({ path: path.join("."), message: `Arve has no font that can print ${named}${more}.` });
  };
  visit(json);
  return faults;
}
