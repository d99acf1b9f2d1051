import * as harfbuzz from "harfbuzzjs";
import { BoundedCache } from "@/lib/core/bounded-cache";
import type { Face } from "../fonts/face";
import { splitByFace } from "../fonts/fallback";
import { SANS, type StackName, type Typeface } from "../fonts/families";
import { forShaping } from "./characters";
import { type Glyphs, type Letter, type PlacedGlyph, spellCluster } from "./spell";

/** A piece of a word in one font, with its glyphs from left to right. */
export interface Shaped extends Glyphs {
  face: Face;
  width: number;
}

export interface Shaping extends Typeface {
  stack: StackName;
  rightToLeft: boolean;
}

const CACHED_WORDS = 10_000;
const LONGEST_CACHED_WORD = 40;

const words = new BoundedCache<Shaped[]>(CACHED_WORDS);
/** Nearly all words are these, and making a longer key for each would cost as much as finding it. */
const plainWords = new BoundedCache<Shaped[]>(CACHED_WORDS);
const buffer = new harfbuzz.Buffer();

/** Shapes a word, giving its pieces in reading order. The result is shared, and must not be changed. */
export function shapeWord(word: string, shaping: Shaping): readonly Shaped[] {
  const { family, variant, stack, rightToLeft } = shaping;
  const isUsual = family === SANS && stack === "default" && !rightToLeft;
  if (isUsual && NUMBER.test(word)) return [shapeNumber(SANS.faces[variant], word)];
  const shape = (): Shaped[] =>
    splitByFace(forShaping(word), shaping, stack).map(({ face, text }) => shapeIn(face, text, rightToLeft));
  if (word.length > LONGEST_CACHED_WORD) return shape();
  if (isUsual && variant === "regular") return plainWords.get(word, shape);
  return words.get(`${family.name} ${variant} ${stack} ${rightToLeft} ${word}`, shape);
}

export function shapeIn(face: Face, text: string, rightToLeft: boolean): Shaped {
  buffer.reset();
  buffer.addText(text);
  buffer.setDirection(rightToLeft ? harfbuzz.Direction.RTL : harfbuzz.Direction.LTR);
  buffer.setFlags(
    harfbuzz.BufferFlag.REMOVE_DEFAULT_IGNORABLES | harfbuzz.BufferFlag.DO_NOT_INSERT_DOTTED_CIRCLE,
  );
  buffer.guessSegmentProperties();
  harfbuzz.shape(face.font, buffer);

  const positions = buffer.getGlyphPositions();
  const clusters: { start: number; glyphs: PlacedGlyph[] }[] = [];
  let width = 0;
  buffer.getGlyphInfos().forEach(({ codepoint: id, cluster: start }, index) => {
    const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[index] ?? {};
    const glyph = { id, x: width + xOffset, y: yOffset, advance: xAdvance };
    const last = clusters.at(-1);
    if (last?.start === start) last.glyphs.push(glyph);
    else clusters.push({ start, glyphs: [glyph] });
    width += xAdvance;
  });

  const shaped: Shaped = { face, width, letters: [], ornaments: [] };
  clusters.forEach(({ start, glyphs }, index) => {
    const end = clusters[rightToLeft ? index - 1 : index + 1]?.start;
    spellCluster(shaped, face, glyphs, text.slice(start, end), rightToLeft);
  });
  return shaped;
}

/** Noto Sans sets these side by side at their own widths, so they need no shaper. */
const NUMBER = /^\d+(?:[.,\u00a0\u202f]\d+)*$/;

const known = new Map<Face, Map<string, Letter & { width: number }>>();

/** Most words of a long table are numbers that no cache has seen. All of them share their few letters. */
export function shapeNumber(face: Face, number: string): Shaped {
  const lettersOfFace = known.get(face) ?? new Map<string, Letter & { width: number }>();
  known.set(face, lettersOfFace);
  let width = 0;
  const letters = number.split("").map((text) => {
    let letter = lettersOfFace.get(text);
    if (!letter) {
      const id = face.font.nominalGlyph(text.charCodeAt(0)) ?? 0;
      lettersOfFace.set(text, (letter = { id, x: null, text, width: face.advance(id) }));
    }
    width += letter.width;
    return letter;
  });
  return { face, width, letters, ornaments: [] };
}
