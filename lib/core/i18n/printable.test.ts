import { describe, expect, test } from "vitest";
import { unprintableIn } from "@/pdf/engine/fonts/fallback";
import { layoutFaults, printInvoice, squash } from "@/test/print-invoice";
import { buyer, line } from "@/test/sample-invoice";
import { labelsFor } from "./labels";
import { LANGUAGES } from "./languages";

const creditNote = {
  type: "credit_note",
  precedingInvoice: { number: "2026-0001", issueDate: "2026-02-02" },
  buyer: { ...buyer, vatId: "DE123456788" },
  lines: ["Z", "AE", "K", "G"].map((category) => line({ unit: "WEE", vat: { category } })),
};

describe.each(LANGUAGES)("%s", (locale) => {
  const labels = labelsFor(locale);

  test("has a font for every character", () => {
    expect(unprintableIn(JSON.stringify(labels))).toEqual([]);
  });

  test("prints a credit note that fits and reads back with its title", async () => {
    const { text, pages } = await printInvoice({ ...creditNote, locale });
    expect(squash(text)).toContain(squash(labels.terms.creditNote));
    expect(layoutFaults(pages)).toEqual([]);
  });
});
