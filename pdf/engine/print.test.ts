import { expect, test } from "vitest";
import { printInvoice } from "@/test/print-invoice";
import { seller } from "@/test/sample-invoice";

test("the file has what PDF/A-3b asks for", async () => {
  const { bytes, info, metadata } = await printInvoice({ number: "<7> & Ї\u0001", locale: "de-AT" });
  expect(info).toMatchObject({
    PDFFormatVersion: "1.7",
    Title: "Rechnung <7> & Ї",
    Author: seller.name,
    Language: "de",
    CreationDate: "D:20260305000000Z",
  });
  expect(metadata.get("dc:title")).toBe(info.Title);
  expect([metadata.get("pdfaid:part"), metadata.get("pdfaid:conformance")]).toEqual(["3", "B"]);

  const source = bytes.toString("latin1");
  expect(source).toContain("/S /GTS_PDFA1");
  expect(source).toMatch(/\/ID \[<[0-9a-f]{32}>/);
  const count = (pattern) => source.split(pattern).length - 1;
  expect([count("/Subtype /Type0"), count("/FontFile2"), count("/ToUnicode"), count("/Type1")]).toEqual([
    2, 2, 2, 0,
  ]);
});
