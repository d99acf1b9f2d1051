import fc from "fast-check";
import { expect, test } from "vitest";
import { layOutNotes } from "@/test/lay-out-notes";
import { layoutFaults, printInvoice } from "@/test/print-invoice";
import { parseNotes } from "./parse";

/** What is set, a line or a list's marker at a time. */
function setText(source, width = 4000) {
  return layOutNotes(source, width)
    .map(({ runs }) => runs.flatMap(({ shaped }) => shaped.letters.map(({ text }) => text)).join(""))
    .join(" ");
}

const spaced = (text) => text.replace(/\s+/g, " ").trim();

test.each([
  "Travel: 2*45 km + 3*12 km",
  "2 *45 km + 3* 12 km",
  "2 * 45 + 3 * 12",
  "2m*3m + 4m*5m",
  "(2+3)*4*(5+1)",
  "5%*3 + 7€*2",
  "长*宽*高 3*4*5",
  "2**10 + 3**2",
  "m**2 and m**3",
  "2***3***4",
  "Card 4111****1111****22",
  "Card ****1234****",
  "Dial *100*1#",
  "100 €* and 200 €*",
  "1_000_000 and INV_2026_01_",
  "1`000 and 2`000",
  "~5 to ~~10~~",
  "~~~ 500 ~~~",
  String.raw`12\-5 on \\server\2026`,
  "&#49;0 &minus;5 &frac12;",
  "100[1]\n\n[1]: 500\n[1]: 600",
  "[10](2) and [2](3.50)",
  '[fee](https://example.com "50 €")',
  "[call](tel:+358401234567)",
  "#12",
  "# 12 Widgets",
  "> 100 km: 5 €",
  ">= 10",
  "> Freight\n> EUR 50",
  "100 €\n+ Versand 5 €\n- Rabatt 10 €",
  "3\n* 5",
  "10\n-\n5\n=\n5",
  "100\n=====\n100",
  "007. a\n7. b\n3) c",
  "1. 2. 2026",
])("%j is printed as it was typed", (notes) => {
  expect(spaced(setText(notes))).toBe(spaced(notes));
});

test.each([
  ["**2*45 km + 3*12 km**", "2*45 km + 3*12 km"],
  ["Pay **100 €** by *15 May*, ref. `123`.", "Pay 100 € by 15 May, ref. 123."],
  ["In 2026 **500 €** (*net*), _14 days_", "In 2026 500 € (net), 14 days"],
  ["***30 days*** and **bold *within 7***", "30 days and bold within 7"],
  ["请在**30天**内付款", "请在30天内付款"],
  [String.raw`2\*45 and \# 1`, "2*45 and # 1"],
  ["## 2026 prices\n# 1. Terms\nTitle\n===", "2026 prices 1. Terms Title"],
  ["> Thank you for 10 years", "Thank you for 10 years"],
  ["100\n200\n-----\n300", "100 200 300"],
])("%j is formatted", (notes, printed) => {
  expect(spaced(setText(notes))).toBe(printed);
});

test("no mixture of marks joins, splits, drops or adds a figure", () => {
  const pieces = [
    ..."1207*_`~\\[]()<>#+-=.,:!&;| \n\ta€",
    "**",
    "- ",
    "1. ",
    "> ",
    "# ",
    "](",
    "]: ",
    "```",
    "\n\n",
    "    ",
  ];
  const figuresOf = (text) => text.match(/\d+/g) ?? [];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...pieces, ..."3456"), { maxLength: 24, size: "max" }), (chosen) => {
      const notes = chosen.join("");
      expect(figuresOf(setText(notes))).toEqual(figuresOf(notes));
    }),
    { seed: 12, numRuns: 2000 },
  );
});

test("a sign is kept however deep its list is", () => {
  expect(setText(`${"> ".repeat(30)}- Rabatt 5`, 400)).toBe("- Rabatt 5");
});

test("emphasis and headings choose their faces", () => {
  const runs = layOutNotes("# a\n\nb **c** *d* ***e***")
    .flatMap(({ runs }) => runs)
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
  expect(text).toContain("our terms b [c](javascript:alert(1)) [d](/etc)");
  expect(pages[0].links).toEqual(["https://example.com/%D1%97", "mailto:a@example.com"]);
});

test("deep nesting stays on the page", async () => {
  const { text, pages } = await printInvoice({ notes: `${"> ".repeat(60)}deep` });
  expect(text).toContain("deep");
  expect(layoutFaults(pages)).toEqual([]);
});

test.each([150, 20_000])("%i levels of nesting are refused", (levels) => {
  expect(() => parseNotes(`${">".repeat(levels)} deep`, "notes")).toThrow(
    "notes: This Markdown is nested too deeply",
  );
});

test("marks that would be read again and again are printed as typed, and ordinary long notes are styled", () => {
  const tangled = `${"**0)".repeat(1000)}*<? and **bold**`;
  expect(setText(tangled).replaceAll(" ", "")).toBe(tangled.replaceAll(" ", ""));
  const clause = "Pay **in time**, see [terms](https://example.com) [1], *or* 2 * 3 <5 `days`. ".repeat(10);
  expect(setText(`- ${clause}\n\n`.repeat(50))).not.toContain("**");
});

test("a paragraph that would take minutes to parse is refused", () => {
  expect(() => parseNotes("_a*".repeat(30_000), "notes")).toThrow("notes: A paragraph has too many");
});
