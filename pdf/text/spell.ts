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
  const letters = [...text].map((character): Letter => {
    const glyph = TAKES_NO_ROOM.test(character) ? undefined : rightToLeft ? spare.pop() : spare.shift();
    if (!glyph || glyph.y !== 0) return { id: face.blank, x: null, text: character };
    used.add(glyph);
    return { id: glyph.id, x: glyph.x, text: character };
  });
  for (const letter of rightToLeft ? letters.reverse() : letters) into.letters.push(letter);
  for (const glyph of glyphs) {
    if (!used.has(glyph))
      into.ornaments.push({ ...glyph, y: Math.max(-MAX_RISE, Math.min(MAX_RISE, glyph.y)) });
  }
}
