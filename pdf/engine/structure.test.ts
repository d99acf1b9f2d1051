import { PDFDict, PDFDocument, PDFName } from "@cantoo/pdf-lib";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { expect, test } from "vitest";
import { LAYOUTS } from "@/lib/core/document/branding";
import { printInvoice } from "@/test/print-invoice";
import { buyer, line, seller } from "@/test/sample-invoice";
import { svg } from "@/test/sample-logo";

/** For each page, its elements in reading order, and the text that belongs to none. */
async function readTags(bytes) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const pages = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const texts = new Map();
    let owner;
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if (item.type) owner = item.id ?? item.tag;
      else if (item.str.trim()) texts.set(owner, (texts.get(owner) ?? "") + item.str);
    }
    const elements = [];
    const read = ({ role, alt, id, children = [] }) => {
      if (!role) return { text: texts.get(id) ?? "" };
      const element = { role, alt };
      elements.push(element);
      element.children = children.map(read);
      return Object.assign(element, {
        text: element.children
          .map(({ text }) => text)
          .join(" ")
          .trim(),
      });
    };
    read(await page.getStructTree());
    const withRole = (pattern) => elements.filter(({ role }) => pattern.test(role));
    pages.push({ withRole, artifacts: texts.get("Artifact"), unmarked: texts.get(undefined) });
  }
  await document.destroy();
  return pages;
}

const cellsOf = ({ children }) => children.map(({ role, text }) => `${role} ${text}`);

test.each(LAYOUTS)(
  "%s has headings, a table with header cells, and text for its pictures",
  async (layout) => {
    const { bytes, metadata } = await printInvoice({
      branding: { layout, logo: svg().toString("base64") },
      notes: "# Terms\n\n- see [these](https://example.com)",
    });
    const [{ withRole, unmarked, artifacts }] = await readTags(bytes);
    expect(metadata.get("pdfuaid:part")).toBe("1");
    const headings = withRole(/^H\d/).map(({ role, text }) => `${role} ${text}`);
    expect([headings[0], ...headings.slice(-2)]).toEqual(["H1 Invoice", "H2 Notes", "H3 Terms"]);
    expect(withRole(/^Table$/).map(({ children }) => children.map(cellsOf))).toContainEqual([
      ["TH Description", "TH Quantity", "TH Unit price", "TH VAT", "TH Amount"],
      ["TD Design work", "TD 1", "TD 100.00", "TD 25.5%", "TD 100.00"],
    ]);
    expect(withRole(/^TR$/).map(cellsOf)).toContainEqual(["TH Amount due", "TD €125.50"]);
    expect(withRole(/^Figure$/).map(({ alt }) => alt)).toEqual([seller.name, "QR: Scan to pay, €125.50"]);
    expect(withRole(/^(Lbl|Link)$/).map(({ text }) => text)).toEqual(["•", "these"]);
    expect([unmarked, artifacts]).toEqual([undefined, "Invoice 2026-0007Page 1 of 1"]);
  },
);

test("a long table's rows are read in order, and its heading only once", async () => {
  const names = Array.from({ length: 60 }, (_, index) => `item${index}`);
  const { bytes } = await printInvoice({ lines: names.map((description) => line({ description })) });
  const pages = await readTags(bytes);
  const cells = pages.flatMap(({ withRole }) => withRole(/^T[HD]$/).map(({ text }) => text));
  expect(cells.filter((text) => /^(item|Description)/.test(text))).toEqual(["Description", ...names]);
  expect(pages[1].artifacts).toContain("Description");
});

test.each([
  "Order from شركة الشمس 14 (لا) no. 5",
  "שלום Shopify Plus online store, עולם 北京 12.",
  "ދިވެހިރާއްޖެ 25 Malé",
])("the tags hold %s as it was typed", async (typed) => {
  const { bytes } = await printInvoice({
    buyer: { ...buyer, name: "A" },
    lines: [line({ description: typed })],
  });
  const { context } = await PDFDocument.load(bytes, { updateMetadata: false });
  const actualTexts = context
    .enumerateIndirectObjects()
    .flatMap(([, object]) => (object instanceof PDFDict && object.get(PDFName.of("ActualText"))) || []);
  expect(actualTexts.map((text) => text.decodeText())).toEqual([typed]);
});
