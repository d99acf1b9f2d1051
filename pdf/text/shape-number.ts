import type { Face } from "../fonts/face";
import type { Shaped } from "./shape";
import type { Letter } from "./spell";

/** Noto Sans sets these side by side at their own widths, so they need no shaper. */
export const NUMBER = /^\d+(?:[.,\u00a0\u202f]\d+)*$/;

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
