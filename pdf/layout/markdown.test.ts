import { expect, test } from "vitest";
import { layoutFaults, printInvoice } from "@/test/print-invoice";
import { markdown } from "./markdown";
import { themeFor } from "./theme";

test("emphasis and headings choose their faces", () => {
  const runs = markdown("# a\n\nb **c** *d* ***e***", "notes", 400, themeFor())
    .flatMap(({ box }) => box.marks)
    .flatMap(({ ink }) => ink.line.runs)
    .filter(({ span }) => span.text.trim());
  expect([...new Set(runs.map(({ span, shaped }) => `${span.text.trim()} ${shaped.face.name}`))]).toEqual([
    "a NotoSans_600SemiBold",
    "b NotoSans_400Regular",
    "c NotoSans_600SemiBold",
    "d NotoSans_400Regular_Italic",
    "e NotoSans_600SemiBold_Italic",
  ]);
});

test("lists nest and keep their numbers", async () => {
  const { text, pages } = await printInvoice({ notes: "3. outer\n   - inner\n4. last" });
  expect(text).toContain("3. outer\n• inner\n4. last");
  const left = (word) => pages[0].items.find((item) => item.text.includes(word)).x;
  expect(left("inner")).toBeGreaterThan(left("outer"));
});

test.each([
  "1. Januar: 500 €\n15. Februar: 500 €\n1. März: 190 €",
  "- 250,00 € Anzahlung\n- Skonto",
  "+ 49 89 123456",
  "[AGB]: https://example.com/agb",
])("%j keeps its meaning", async (notes) => {
  expect((await printInvoice({ notes })).text).toContain(notes);
});

test("an address with no scheme is printed", async () => {
  const { text } = await printInvoice({ notes: "[our portal](www.example.com/pay)" });
  expect(text).toContain("our portal (www.example.com/pay)");
});

test("HTML, entities and images stay as they were typed", async () => {
  const notes =
    "<b>bold</b> & &#x13000; ![logo](file:///logo.png)\n\n<script>alert(1)</script>\n\n[Note]: paid";
  const { text } = await printInvoice({ notes });
  for (const typed of notes.split("\n\n")) expect(text).toContain(typed);
});

test("only web and mail links can be followed", async () => {
  const notes =
    "[our terms](https://example.com/ї) [b](mailto:a@example.com) [c](javascript:alert(1)) [d](/etc)";
  const { text, pages } = await printInvoice({ notes });
  expect(text).toContain("our terms b c d");
  expect(pages[0].links).toEqual(["https://example.com/%D1%97", "mailto:a@example.com"]);
});

test("deep nesting stays on the page", async () => {
  const { text, pages } = await printInvoice({ notes: `${"> ".repeat(60)}deep` });
  expect(text).toContain("deep");
  expect(layoutFaults(pages)).toEqual([]);
});

test.each([150, 20_000])("%i levels of nesting are refused", (levels) => {
  expect(() => markdown(`${">".repeat(levels)} deep`, "notes", 400, themeFor())).toThrow(
    "notes: This Markdown is nested too deeply",
  );
});

test("a paragraph that would take minutes to parse is refused", () => {
  expect(() => markdown("_a*".repeat(30_000), "notes", 400, themeFor())).toThrow(
    "notes: A paragraph has too many",
  );
});
