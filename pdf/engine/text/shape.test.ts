import { expect, test } from "vitest";
import { SANS } from "../fonts/families";
import { shapeIn, shapeNumber } from "./shape";

test.each(Object.values(SANS.faces))("$name sets any number as HarfBuzz would", (face) => {
  const outline = ({ width, letters }) => [width, letters.map(({ id, text }) => [id, text])];
  for (let pair = 100; pair < 200; pair++) {
    for (const separator of ["", ".", ",", "\u00a0", "\u202f"]) {
      const number = [...String(pair).slice(1)].join(separator);
      expect(outline(shapeNumber(face, number)), number).toEqual(outline(shapeIn(face, number, false)));
    }
  }
});
