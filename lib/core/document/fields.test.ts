import { expect, test } from "vitest";
import { buyer, line, sampleInvoice } from "@/test/sample-invoice";
import { parseStored } from "./fields";
import { invoiceSchema } from "./invoice";
import { readInvoice } from "./snapshot";

const snapshotOf = (fields) => readInvoice(sampleInvoice(fields));

const INVISIBLE = [
  "\u200b",
  "\u0007\u001b",
  "\u200e \u2060\ufeff",
  "\u00ad",
  "\u3164",
  "\u2800",
  "\u{e0041}\ufe0f",
];

test.each(INVISIBLE)("text of only %j is empty", (nothing) => {
  const required = { buyer: { ...buyer, name: nothing }, lines: [line({ description: nothing })] };
  expect(() => snapshotOf(required)).toThrow(
    expect.objectContaining({
      fields: ["buyer.name", "lines.0.description"].map((path) => ({ path, message: "This is required." })),
    }),
  );

  const address = { lines: [nothing, "Street 1"], city: nothing, country: "DE" };
  const { invoice } = snapshotOf({ buyer: { ...buyer, address }, notes: nothing });
  expect(invoice.buyer.address).toEqual({ lines: ["Street 1"], country: "DE" });
  expect(invoice.notes).toBeUndefined();
});

test("invisible characters among visible ones are kept", () => {
  const name = "\u200fمی\u200cخواهم";
  expect(snapshotOf({ buyer: { ...buyer, name } }).invoice.buyer.name).toBe(name);
});

test("an invoice that was stored with invisible text can still be read, and no other fault passes", () => {
  const stored = sampleInvoice({ lines: [line({ description: "\u200b", detail: "\u0007" })] });
  const [{ description, detail }] = parseStored(invoiceSchema, stored).lines;
  expect([description, detail]).toEqual(["…", undefined]);
  expect(() => parseStored(invoiceSchema, { ...stored, currency: "EURO" })).toThrow("ISO 4217");
});
