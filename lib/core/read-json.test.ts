import fc from "fast-check";
import { expect, it } from "vitest";
import { decimalField } from "@/lib/core/document/fields";
import { refusalOf } from "@/test/refusal";
import { readJson } from "./read-json";

const JSON_TEXT = '{"name":"Львів"}';

it.each([
  ["UTF-8 with a BOM", Buffer.from(`\ufeff${JSON_TEXT}`)],
  ["UTF-16LE with a BOM", Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le")],
  ["UTF-16LE", Buffer.from(JSON_TEXT, "utf16le")],
  ["UTF-16BE with a BOM", Buffer.from(`\ufeff${JSON_TEXT}`, "utf16le").swap16()],
  ["UTF-16BE", Buffer.from(JSON_TEXT, "utf16le").swap16()],
])("reads %s", (_, bytes) => {
  expect(readJson(bytes)).toEqual({ name: "Львів" });
});

it("reads any ordinary JSON as JSON.parse does", () => {
  const tricky = fc.string({ unit: fc.constantFrom('"', "\\", "[", "}", "9".repeat(20), ":", ",") });
  const values = fc.jsonValue({ maxDepth: 5, stringUnit: tricky });
  fc.assert(
    fc.property(values, (value) => {
      const json = JSON.stringify(value, (_, part) =>
        typeof part === "number" ? Math.trunc(part % 1e9) : part,
      );
      expect(readJson(Buffer.from(json))).toEqual(JSON.parse(json));
    }),
    { seed: 1, numRuns: 500 },
  );
});

it("keeps every digit of a number that a float would change", () => {
  expect(readJson(Buffer.from("[12.5, 999999999999999.99]"))).toEqual([12.5, "999999999999999.99"]);
});

it.each(["123456789012345.6", "123456.1234567891", "999999999999999.9999999999"])(
  "the JSON number %s is that very decimal",
  (digits) => {
    expect(decimalField.parse(readJson(Buffer.from(digits)))).toBe(digits);
  },
);

it.each([
  ["a legacy code page", Buffer.from('{"name":"Jyväskylä"}', "latin1"), /Save it as UTF-8/],
  ["a repeated key", Buffer.from('{"a":1,"a":2}'), /Duplicate key/],
  ["a cut-off file", Buffer.from('{"a":'), /Unexpected end/],
  ["a missing comma", Buffer.from("[1 2]"), /position 3/],
  ["a repeated key in another spelling", Buffer.from('{"a":[{"a":1}],"\\u0061":2}'), /Duplicate key/],
  ["endless nesting", Buffer.from("[".repeat(200_000)), /32 levels of nesting/],
])("refuses %s", async (_, bytes, message) => {
  expect((await refusalOf(() => readJson(bytes))).message).toMatch(message);
});
