import fc from "fast-check";
import { expect, test } from "vitest";
import { LAYOUTS } from "@/lib/core/document/branding";
import { layoutFaults, printInvoice, snapshotOf, squash } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { buyer, line, payment, seller } from "@/test/sample-invoice";
import { renderInvoice } from "./render";

const MM = 72 / 25.4;
const numbered = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}x`);

test.each([
  ["A4", 595.28, 841.89],
  ["LETTER", 612, 792],
])("on %s the buyer's address is where an envelope's window is", async (pageSize, width, height) => {
  const [page] = (await printInvoice({ pageSize })).pages;
  expect([page.width, page.height]).toEqual([expect.closeTo(width), expect.closeTo(height)]);
  for (const text of [buyer.name, "Ukraine"]) {
    const item = page.items.find((each) => each.text === text);
    expect(item.x / MM).toBeGreaterThan(22);
    expect(item.y / MM).toBeGreaterThan(62);
    expect(item.y / MM).toBeLessThan(81);
  }
});

test.each([
  ["a short", buyer.address],
  ["a long", { ...buyer.address, lines: ["Hinterhaus", "3. Stock", "вул. Садова, 7"] }],
])("the compact layout puts %s address in the window of DIN 5008's form A", async (_, address) => {
  const [{ items }] = (await printInvoice({ buyer: { ...buyer, address }, branding: { layout: "compact" } }))
    .pages;
  const inWindow = items.filter(({ x, y, size }) => x / MM < 105 && y / MM > 27 && (y - size) / MM < 72);
  const [sender, ...addressed] = inWindow;
  expect(sender.text).toBe(`${seller.name} · Satamakatu 12 B · 00160 Helsinki`);
  expect(addressed.map(({ text }) => text)).toEqual([
    buyer.name,
    ...address.lines,
    "Львів",
    "79000",
    "Ukraine",
  ]);
  for (const { x, y, size } of addressed) {
    expect(x / MM).toBeCloseTo(25);
    expect((y - size) / MM).toBeGreaterThan(44.5);
    expect(y / MM).toBeLessThan(72);
  }
});

test("the compact layout needs a third fewer pages for a long invoice", async () => {
  const pagesIn = async (layout) =>
    (await printInvoice({ lines: Array(200).fill(line()), branding: { layout } })).pages.length;
  expect((await pagesIn("compact")) / (await pagesIn("classic"))).toBeLessThan(2 / 3);
});

test("an address is in its country's order, with its region", async () => {
  const address = { lines: ["1 Way"], city: "Portland", region: "OR", postalCode: "97201", country: "US" };
  const { text } = await printInvoice({ buyer: { name: "Example Inc.", address } });
  expect(text).toContain("Example Inc.\n1 Way\nPortland, OR 97201\nUnited States");
});

test("an invoice that was issued with an invisible name and description still prints", async () => {
  const snapshot = snapshotOf();
  snapshot.invoice.buyer.name = "\u200b";
  snapshot.invoice.lines[0].description = "\u0007";
  expect((await readPdf(renderInvoice(snapshot))).text).toContain("1 100.00 25.5% 100.00");
});

test("a long table repeats its heading, and every page is numbered", async () => {
  const names = numbered("item", 300);
  const { text, pages } = await printInvoice({ lines: names.map((description) => line({ description })) });
  expect(text.match(/item\d+x/g)).toEqual(names);
  pages.forEach((page, index) => {
    expect(page.text).toContain("Description Quantity Unit price VAT Amount");
    expect(page.text).toContain(`Invoice 2026-0007 Page ${index + 1} of ${pages.length}`);
  });
  expect(layoutFaults(pages)).toEqual([]);
});

test("the totals stay together, under the last line, wherever the page ends", async () => {
  for (let count = 10; count <= 18; count++) {
    const { pages } = await printInvoice({
      lines: numbered("item", count).map((description) => line({ description })),
    });
    expect(pages.at(-1).text).toMatch(
      new RegExp(`item${count - 1}x.*Taxable amount.*Total excluding VAT.*Amount due`, "s"),
    );
  }
});

test("a row taller than a page starts on the first page and continues", async () => {
  const entries = numbered("entry", 200);
  const { text, pages } = await printInvoice({ lines: [line({ detail: entries.join("\n") })] });
  expect(pages[0].text).toContain("entry0x");
  expect(pages[1].text).toContain("Description");
  expect(text.match(/entry\d+x/g)).toEqual(entries);
  expect(layoutFaults(pages)).toEqual([]);
});

test.each([
  `https://example.com/${"a1b2c3".repeat(60)}`,
  `${"very.long.name".repeat(12)}@example.com`,
  "测试文本。".repeat(60),
  "บริษัทตัวอย่างจำกัด".repeat(20),
])("unbroken text wraps and gains no hyphen (%#)", async (description) => {
  const { text, pages } = await printInvoice({ lines: [line({ description })] });
  expect(text).not.toContain(description);
  expect(squash(text)).toContain(description);
  expect(layoutFaults(pages)).toEqual([]);
});

test.each(["en", "ar", "he"])("in %s, amounts line up on their last digit", async (locale) => {
  const lines = ["7", "7777"].map((unitPrice) => line({ quantity: "3", unitPrice }));
  const [{ items }] = (await printInvoice({ locale, lines })).pages;
  const [short, long] = ["21.00", "23,331.00"].map((amount) => items.find(({ text }) => text === amount));
  expect(short.x + short.width).toBeCloseTo(long.x + long.width, 1);
});

test("huge amounts fit on one line", async () => {
  const huge = "999999999999999.9999999999";
  const { text, pages } = await printInvoice({ lines: [line({ quantity: huge, unitPrice: huge })] });
  expect(text).toContain("999,999,999,999,999.9999999999");
  expect(text).toContain("€1,254,999,999,999,999,999,999,999,749,000.00");
  expect(layoutFaults(pages)).toEqual([]);
});

test.each(LAYOUTS)("in %s, every field at its longest stays on the page", async (layout) => {
  const wide = (length) => "W".repeat(length);
  const party = (base) => ({
    ...base,
    name: wide(1000),
    vatId: wide(60),
    contactName: wide(500),
    address: { lines: Array(10).fill(wide(500)), city: wide(200), country: "GS" },
  });
  const { pages } = await printInvoice({
    number: wide(100),
    secondLocale: "de",
    branding: { layout, footer: wide(500) },
    seller: party(seller),
    buyer: party(buyer),
    buyerReference: "a\n".repeat(250),
    payment: { ...payment, reference: "b\n".repeat(70) },
    lines: Array.from({ length: 80 }, (_, index) => line({ vat: { rate: `${index + 1}.0123456789` } })),
    charges: Array(10).fill({ amount: "1", reason: wide(1000) }),
  });
  expect(layoutFaults(pages)).toEqual([]);
  for (const page of pages) expect(squash(page.text)).toContain(wide(100));
});

const ALPHABETS = [
  [..."abcfilWMõäßșệ.,/@-0189"],
  [..."абвгґїєЖЩ"],
  [..."αβγΩά"],
  [..."აბგდ"],
  [..."աբգդ"],
  [..."شمسلاب"],
  [..."שלוםאב"],
  ["क", "कि", "क्ष", "र्म", "हिं"],
  ["ก", "น้ำ", "ที่", "เ"],
  [..."北京测试臺灣。"],
  [..."ひらがなカナ"],
  [..."한국어서울"],
  [..."€₴₹₪฿🙏🚀✓→"],
];

const word = fc
  .constantFrom(...ALPHABETS)
  .chain((letters) => fc.array(fc.constantFrom(...letters), { minLength: 1, maxLength: 70, size: "medium" }))
  .map((letters) => letters.slice(0, letters.length % 5 === 0 ? undefined : 6).join(""));
const phrase = (maxLength) =>
  fc
    .array(fc.tuple(word, fc.constantFrom(" ", " ", "", "\n")), { minLength: 1, maxLength, size: "max" })
    .map((parts) => parts.flat().join(""));

function countCharacters(text) {
  const counts = new Map();
  for (const character of squash(text)) counts.set(character, (counts.get(character) ?? 0) + 1);
  return counts;
}

test("any mix of scripts and lengths is all there, on the page and not overprinted", async () => {
  const invoices = fc.record({
    name: phrase(4),
    lines: fc.array(fc.record({ description: phrase(8), detail: fc.option(phrase(150), { freq: 2 }) }), {
      minLength: 1,
      maxLength: 12,
    }),
    pageSize: fc.constantFrom("A4", "LETTER"),
    locale: fc.constantFrom("en", "el", "ar", "he"),
    branding: fc.record({ layout: fc.constantFrom(...LAYOUTS) }),
  });
  await fc.assert(
    fc.asyncProperty(invoices, async ({ name, lines, ...look }) => {
      const { text, pages } = await printInvoice({
        ...look,
        buyer: { ...buyer, name },
        lines: lines.map(line),
      });
      const typed = [name, ...lines.flatMap(({ description, detail }) => [description, detail ?? ""])];
      const printed = countCharacters(text);
      for (const [character, count] of countCharacters(typed.join(""))) {
        expect(printed.get(character), character).toBeGreaterThanOrEqual(count);
      }
      for (const { description } of lines) {
        const isLeftToRight = !/[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(description);
        if (isLeftToRight && pages.length === 1) expect(squash(text)).toContain(squash(description));
      }
      expect(layoutFaults(pages)).toEqual([]);
    }),
    { seed: 2026, numRuns: 30 },
  );
});
