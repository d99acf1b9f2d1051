import { expect, test } from "vitest";
import { asCreditorReference, creditorReferenceFor } from "./creditor-reference";

test.each([
  ["RF18 5390 0754 7034", "RF18539007547034"],
  ["rf712348231", "RF712348231"],
  ["RF19539007547034", undefined],
  ["Order 77", undefined],
])("%s reads as %s", (reference, compact) => {
  expect(asCreditorReference(reference)).toBe(compact);
});

test("a reference holds the year, the place and the Finnish check digit, and is valid", () => {
  // 2·7 + 4·3 + 0·1 + 0·7 + 6·3 + 2·1 + 0·7 + 2·3 = 52, which is 8 short of 60.
  expect(creditorReferenceFor(2026, 42).slice(4)).toBe("202600428");
  for (const sequence of [...Array(200).keys(), 999_999_999]) {
    const reference = creditorReferenceFor(2026, sequence);
    expect(asCreditorReference(reference)).toBe(reference);
  }
});
