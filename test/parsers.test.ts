import fc from "fast-check";
import { expect, it } from "vitest";
import { normalize } from "@/lib/core/i18n/normalize";
import { directionsOf } from "@/pdf/engine/text/bidi";
import { hostileShapes, PARSERS, textOf } from "./parsers";

it.each(PARSERS)("$name: any text is read or refused, and never crashes", async ({ pieces, read }) => {
  const texts = fc.oneof(
    fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: "max" }),
    hostileShapes(pieces).map((shape) => textOf(shape, 80)),
  );
  await fc.assert(
    fc.asyncProperty(texts, async (text) => void (await read(text))),
    { seed: 1, numRuns: 100 },
  );
});

it("accents are put in order as usual, and a tower of them thirty at a time", () => {
  expect(normalize("Vie\u0302\u0323t")).toBe("Việt");
  const ordered = "\u0323".repeat(15) + "\u0301".repeat(15);
  expect(normalize("\u0301\u0323".repeat(30))).toBe(ordered + ordered);
});

it("a long row of figures keeps the direction of its paragraph", () => {
  const { levels, isRightToLeft } = directionsOf(`ب ${"1".repeat(2000)} ب`);
  expect(isRightToLeft).toBe(true);
  expect([...levels]).toEqual([1, 1, ...Array(2000).fill(2), 1, 1]);
});
