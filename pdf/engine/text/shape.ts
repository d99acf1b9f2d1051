import * as harfbuzz from "harfbuzzjs";
import { BoundedCache } from "@/lib/core/bounded-cache";
import { EM, type Face } from "../fonts/face";
import { splitByFace } from "../fonts/fallback";
import { SANS, type StackName, type Typeface } from "../fonts/families";
import { forShaping } from "./characters";

interface PlacedGlyph {
  id: number;
  x: number;
  y: number;
  advance: number;
}

/** A glyph on the baseline, and the text that is copied for it. With no `x`, it follows the last. */
interface TextGlyph {
  id: number;
  x: number | null;
  text: string;
  /** The width that the glyph is stretched to, if not its own. */
  stretchedTo?: number;
}

interface Glyphs {
  letters: TextGlyph[];
  /** Accents, vowel signs and dots. They are drawn as shapes, which readers do not take for text. */
  ornaments: PlacedGlyph[];
}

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
    addCluster(shaped, face, glyphs, text.slice(start, end), rightToLeft);
  });
  return shaped;
}

/** Noto Sans sets these side by side at their own widths, so they need no shaper. */
const NUMBER = /^\d+(?:[.,\u00a0\u202f]\d+)*$/;

const known = new Map<Face, Map<string, TextGlyph & { width: number }>>();

/** Most words of a long table are numbers that no cache has seen. All of them share their few letters. */
export function shapeNumber(face: Face, number: string): Shaped {
  const lettersOfFace = known.get(face) ?? new Map<string, TextGlyph & { width: number }>();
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

const TAKES_NO_ROOM = /\p{Mn}|\p{Cf}$/u;

/** Beyond this, a tower of accents would run into the next line. */
const MAX_RISE = 0.6 * EM;

/**
 * Shares a cluster's characters among its glyphs so that the text copies out as it went in. Shaping
 * merges, splits and reorders, and PDF readers guess badly at all three: they reverse the letters
 * inside a right-to-left ligature, and see a new word at a raised accent. So the text runs in order
 * along the baseline, and a character with no glyph of its own there gets a blank one.
 */
function addCluster(
  into: Glyphs,
  face: Face,
  glyphs: PlacedGlyph[],
  text: string,
  rightToLeft: boolean,
): void {
  const [first] = glyphs;
  const isPlain = text.length === 1 || (!rightToLeft && !TAKES_NO_ROOM.test(text));
  if (first && glyphs.length === 1 && first.y === 0 && isPlain) {
    into.letters.push({ id: first.id, x: first.x, text });
    return;
  }

  const spare = glyphs.filter(({ advance }) => advance > 0);
  const used = new Set<PlacedGlyph>();
  const characters = [...text];
  const blank = (character: string): TextGlyph => ({ id: face.blank, x: null, text: character });
  const withGlyph = (character: string): TextGlyph => {
    const glyph = TAKES_NO_ROOM.test(character) ? undefined : rightToLeft ? spare.pop() : spare.shift();
    if (!glyph || glyph.y !== 0) return blank(character);
    used.add(glyph);
    return { id: glyph.id, x: glyph.x, text: character };
  };
  // The Tamil கொ has three glyphs for two characters, and a reader would take the third for a space.
  // So all three are ornaments, and the first character is an empty glyph as wide as they are.
  const leavesGap =
    !rightToLeft && spare.length > characters.filter((each) => !TAKES_NO_ROOM.test(each)).length;
  const stretchedTo = spare.reduce((width, { advance }) => width + advance, 0);
  const letters = leavesGap
    ? characters.map((each, index) =>
        index === 0 ? { id: face.space, x: spare[0]?.x ?? null, text: each, stretchedTo } : blank(each),
      )
    : characters.map(withGlyph);
  for (const letter of rightToLeft ? letters.reverse() : letters) into.letters.push(letter);
  for (const glyph of glyphs) {
    if (!used.has(glyph))
      into.ornaments.push({ ...glyph, y: Math.max(-MAX_RISE, Math.min(MAX_RISE, glyph.y)) });
  }
}
