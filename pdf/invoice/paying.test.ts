import jsQR from "jsqr";
import { expect, test } from "vitest";
import { pictureOf } from "@/test/picture-of-pdf";
import { printInvoice, snapshotOf } from "@/test/print-invoice";
import { line, payment, seller } from "@/test/sample-invoice";
import { epcPayload } from "../templates/invoice/epc-payload";
import { renderInvoice } from "./render";

async function scan(bytes) {
  const { data, width, height } = await pictureOf(bytes);
  return jsQR(data, width, height, { inversionAttempts: "dontInvert" });
}

function payloadOf(overrides) {
  const { invoice, calculation } = snapshotOf(overrides);
  return epcPayload(invoice, calculation.totals.amountDue);
}

test.each([
  ["en", { layout: "classic" }],
  ["ar", { layout: "banner", accent: "#000000" }],
  ["de", { layout: "compact" }],
])("the code on the page fills in a SEPA transfer (%s)", async (locale, branding) => {
  const { bytes, text } = await printInvoice({
    locale,
    branding,
    seller: { ...seller, name: "Käpy & Їжак Oy" },
    payment: { ...payment, reference: "rf18 5390 0754 7034" },
  });
  const { data, location } = await scan(bytes);
  expect(data).toBe(
    "BCD\n002\n1\nSCT\nNDEAFIHH\nKäpy & Їжак Oy\nFI2112345600000785\nEUR125.50\n\nRF18539007547034",
  );
  expect(location.topLeftCorner.x).toBeLessThan(location.topRightCorner.x);
  expect(text).toContain("RF18 5390 0754 7034");
});

test("a draft's code pays nothing", async () => {
  const snapshot = snapshotOf();
  const draft = renderInvoice({ ...snapshot, invoice: { ...snapshot.invoice, number: null } });
  expect((await scan(draft)).data).toMatch(/^This is a draft/);
});

test.each([
  [undefined, "2026-0007"],
  ["RF19539007547034", "RF19539007547034"],
  ["Order\n77", "Order 77"],
])("the reference %j goes as free text", (reference, sent) => {
  expect(
    payloadOf({ payment: { ...payment, reference } })
      .split("\n")
      .slice(9),
  ).toEqual(["", sent]);
});

test("a name can add no field, and gives way to the reference when bytes run short", () => {
  const reference = "x".repeat(140);
  const name = `A\nB${"Ж".repeat(200)}`;
  const payload = payloadOf({ seller: { ...seller, name }, payment: { ...payment, reference } });
  expect(Buffer.byteLength(payload)).toBeOneOf([330, 331]);
  expect(payload.split("\n").slice(5)).toEqual([
    expect.stringMatching(/^A BЖ+$/),
    payment.iban,
    "EUR125.50",
    "",
    "",
    reference,
  ]);
});

test.each([
  { currency: "SEK" },
  { payment: undefined },
  { type: "credit_note" },
  { prepaidAmount: "125.50" },
  { prepaidAmount: "200" },
  { lines: [line({ unitPrice: "1000000000" })] },
])("what no transfer can pay has no code: %j", (overrides) => {
  expect(payloadOf(overrides)).toBeUndefined();
});
