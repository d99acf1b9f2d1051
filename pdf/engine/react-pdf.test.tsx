import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { Document, Page, renderToBuffer, Text } from "@react-pdf/renderer";
import { describe, expect, test } from "vitest";
import { LAYOUTS } from "@/lib/core/document/branding";
import { snapshotOf } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { line } from "@/test/sample-invoice";
import { renderInvoice } from "../invoice/render";
import { invoiceDocument } from "../templates/invoice/document";
import { expandStyle, readColorProfile, reconcile } from "./react-pdf";

describe("what the engine takes from inside react-pdf", () => {
  const ours = createRequire(import.meta.url);
  const renderer = createRequire(ours.resolve("@react-pdf/renderer"));
  const layout = createRequire(renderer.resolve("@react-pdf/layout"));

  // When this fails, read react-pdf.ts against the new source before changing a number.
  test.each([
    ["@react-pdf/renderer", "4.9.2", renderer],
    ["@react-pdf/stylesheet", "6.3.4", layout],
    ["yoga-layout", "3.2.1", layout],
    ["pdfkit", "0.21.0", renderer],
  ])("%s is at %s, and is the copy that react-pdf uses", (name, version, theirs) => {
    expect(JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8")).version).toBe(version);
    expect(ours.resolve(name)).toBe(theirs.resolve(name));
  });

  test("the tree, the styles and the colour profile have the shapes that it reads", () => {
    const text = { type: "TEXT", style: { margin: 1 }, props: { role: "H1" }, children: [{ value: "a" }] };
    expect(
      reconcile(
        <Document>
          <Page>
            <Text role="H1" style={{ margin: 1 }}>
              a
            </Text>
          </Page>
        </Document>,
      ),
    ).toMatchObject({ type: "DOCUMENT", children: [{ type: "PAGE", children: [text] }] });
    expect(expandStyle([{ paddingVertical: "1in" }, { fontWeight: "bold" }])).toEqual({
      paddingTop: 72,
      paddingBottom: 72,
      fontWeight: 700,
    });
    expect(readColorProfile().toString("latin1", 36, 40)).toBe("acsp");
  });

  test("an error in a component reaches the caller", () => {
    const Broken = () => JSON.parse("{");
    expect(() => reconcile(<Broken />)).toThrow(SyntaxError);
  });
});

describe.each(LAYOUTS)("react-pdf's own renderToBuffer prints the %s layout", (layout) => {
  // It has no use for direction marks, and prints them as signs.
  const wordsOf = ({ text }) => text.match(/[\p{L}\p{N}]+/gu).toSorted();

  test.each([
    ["en", "Design work", "Pay **on time**, see [terms](https://example.com).\n\n- first\n- second"],
    ["uk", "Розробка сайту", "## Умови\n\nСплатіть *вчасно*."],
  ])("with the same words as the engine, in %s", async (locale, description, notes) => {
    const lines = [line({ description, detail: "2026" }), line({ unit: "HUR", vat: { rate: "13.5" } })];
    const snapshot = { ...snapshotOf({ locale, lines, notes }), branding: { layout } };
    const stock = await readPdf(await renderToBuffer(invoiceDocument(snapshot)));
    const ours = await readPdf(renderInvoice(snapshot));
    expect(stock.text).toContain(description);
    expect(wordsOf(stock)).toEqual(wordsOf(ours));
  });
});
