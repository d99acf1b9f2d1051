import { EM, type Face } from "../fonts/face";

export interface PlacedGlyph {
  id: number;
  x: number;
  y: number;
  advance: number;
}

/** A glyph on the baseline, and the text that is copied for it. With no `x`, it follows the last. */
export interface Letter {
  id: number;
  x: number | null;
  text: string;
  /** The width that the glyph is stretched to, if not its own. */
  stretchedTo?: number;
}

export interface Glyphs {
  letters: Letter[];
  /** Accents, vowel signs and dots. They are drawn as shapes, which readers do not take for text. */
  ornaments: PlacedGlyph[];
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
export function spellCluster(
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
  const blank = (character: string): Letter => ({ id: face.blank, x: null, text: character });
  const withGlyph = (character: string): Letter => {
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
