import { clustersOf, isInvisible } from "../text/characters";
import type { Face } from "./face";
import { SANS, type StackName, STACKS, type Variant } from "./families";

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
const EVERYDAY = /^[\x20-\x7e\xa0-\u017f\u0400-\u045f\u202f€]*$/;

/** Chinese, Japanese and Korean share characters but draw them differently. Kana or Hangul tells which. */
export function stackFor(text: string): StackName {
  if (KANA.test(text)) return "japanese";
  return HANGUL.test(text) ? "korean" : "default";
}

export function rightToLeftStackFor(text: string): StackName {
  return RIGHT_TO_LEFT.find(([, script]) => script.test(text))?.[0] ?? "default";
}

function findFace(characters: string[], variant: Variant, stack: StackName): Face | undefined {
  for (const { serves, faces } of STACKS[stack]) {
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
      character !== "\n" && !isInvisible(character) && !findFace([character], "regular", stackFor(character)),
  );
}

/** Splits text where the font changes. A letter and its marks stay in one font if any has them all. */
export function splitByFace(
  text: string,
  variant: Variant,
  stack: StackName,
): { face: Face; text: string }[] {
  if (stack === "default" && EVERYDAY.test(text)) return [{ face: SANS.faces[variant], text }];

  const parts: { face: Face; text: string }[] = [];
  const add = (cluster: string): void => {
    const last = parts.at(-1);
    const visible = [...cluster].filter((character) => !isInvisible(character));
    const face =
      visible.length === 0
        ? last?.face
        : findFace(visible, variant, EMOJI_STYLE.test(cluster) ? "emoji" : stack);
    if (last && last.face === face) last.text += cluster;
    else if (face) parts.push({ face, text: cluster });
    else if (visible.length > 1) [...cluster].forEach(add);
    else if (visible.length === 1) throw new Error(`No font has "${cluster}", and nothing checked for it.`);
  };
  clustersOf(text).forEach(add);
  return parts;
}
