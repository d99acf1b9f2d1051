import { expect, test } from "vitest";
import { fill, labelsFor } from "./labels";
import { LANGUAGES } from "./languages";

test("a locale gets its language's labels, or else English", () => {
  expect(labelsFor("de-AT").terms.invoice).toBe("Rechnung");
  expect(labelsFor("sw").terms.invoice).toBe("Invoice");
});

test.each(LANGUAGES)(
  "%s has the same places for values as English, and cites the same articles",
  (language) => {
    const marks = (labels) =>
      Object.entries(labels).map(([key, label]) => [key, label.match(/\{\w+\}|\d{3}/g)?.sort()]);
    for (const group of ["terms", "vatNotes"]) {
      expect(marks(labelsFor(language)[group])).toEqual(marks(labelsFor("en")[group]));
    }
  },
);

test("values are put in as they are", () => {
  expect(fill("{a} of {b}", { a: "{b} $&", b: 2 })).toBe("{b} $& of 2");
});
