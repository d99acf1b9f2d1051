import { expect, test } from "vitest";
import { writeXml } from "@/lib/core/einvoice/write-xml";
import { printInvoice, snapshotOf } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { renderInvoice } from "./render";

test("an issued PDF carries its CII as an alternative of itself, and says so in its XMP", async () => {
  const { bytes, attachments, metadata } = await printInvoice();
  expect(attachments).toEqual({ "factur-x.xml": writeXml(snapshotOf(), "cii") });
  expect(
    ["documenttype", "documentfilename", "version", "conformancelevel"].map((name) =>
      metadata.get(`fx:${name}`),
    ),
  ).toEqual(["INVOICE", "factur-x.xml", "1.0", "EN 16931"]);

  const source = bytes.toString("latin1");
  const [, file] = /\/AF \[(\d+) 0 R\]/.exec(source);
  expect(source).toContain(`\n${file} 0 obj\n<<\n/Type /Filespec\n/AFRelationship /Alternative\n`);
  expect(source).toMatch(/\/Type \/EmbeddedFile\n\/Subtype \/text#2Fxml\n[^>]*\/ModDate \(D:20260305/);
  expect(source).toContain("<pdfaSchema:prefix>fx</pdfaSchema:prefix>");
  expect((await printInvoice()).bytes.equals(bytes)).toBe(true);
});

const issued = snapshotOf();
const fault = { path: "currency", message: "As the rules were then." };

test.each([
  ["a draft", { ...issued, invoice: { ...issued.invoice, number: null } }],
  ["an invoice in a currency of three decimals", snapshotOf({ currency: "KWD" })],
  ["an invoice issued without XML under older rules", { ...issued, eInvoice: { faults: { cii: [fault] } } }],
])("%s has no XML, and claims none", async (_, snapshot) => {
  const { attachments, metadata } = await readPdf(renderInvoice(snapshot));
  expect([attachments, metadata.get("fx:version"), metadata.get("pdfaid:part")]).toEqual([{}, null, "3"]);
});
