import { describe, expect, test } from "vitest";
import { printInvoice, snapshotOf } from "@/test/print-invoice";
import { buyer, line } from "@/test/sample-invoice";
import { STACKS } from "../fonts/families";
import { checkInvoice, renderInvoice } from "../invoice/render";
import { paragraphsOf } from "./paragraph";
import { wrap } from "./wrap";

function linesOf(text, width = Infinity) {
  return wrap(paragraphsOf(text, "regular")[0], width);
}

/** What each run shows, from left to right. */
function visual({ runs }) {
  return runs.map(({ shaped }) => shaped.letters.map(({ text }) => text).join("")).join("");
}

test.each([
  "Tiếng Việt, office, e\u0301",
  "Ґанок і Їжак",
  "Ελληνικά Ω \u2126",
  "შპს მაგალითი",
  "Հայերեն ֏",
  "شركة الشمس (لا) للتجارة",
  "שלום עולם, (בדיקה) טובה",
  "تطوير متجر Shopify خلال 14 يوما",
  "פיתוח חנות Shopify תוך 14 ימים.",
  "Order from شركة الشمس no. 5",
  "हिन्दी क्षत्रिय किताब कर्म",
  "น้ำที่ผู้ใหญ่ ฿",
  "北京测试有限公司 臺灣",
  "株式会社ひらがな 𠮷田",
  "한국어 서울",
  "₴ ₹ ₾ ₩ ৳ ៛ → ✓ ≤",
  "🙏 👍🏽 🇪🇪 👨‍👩‍👧 1️⃣",
])("%s copies out as it went in, in regular and in bold", async (sample) => {
  const { text } = await printInvoice({
    buyer: { ...buyer, name: sample },
    lines: [line({ description: sample })],
  });
  expect(text.split(sample)).toHaveLength(3);
});

test("tabs are spaces, line ends of every kind break, and other controls vanish", async () => {
  const description = "alpha\tbeta\r\ngamma\u2028del\u0007ta\u00adx\ufeff";
  const { text, bytes } = await printInvoice({ lines: [line({ description })] });
  expect(text).toContain("alpha beta\ngamma\ndeltax");
  expect(bytes.includes("Helvetica")).toBe(false);
});

test("only the fonts that a document uses are embedded, as subsets", async () => {
  const { bytes } = await printInvoice({ lines: [line({ description: "北京" })] });
  const names = [...bytes.toString("latin1").matchAll(/\/FontName \/[A-Z]{6}\+(\S+)/g)].map(
    ([, name]) => name,
  );
  expect(names.sort()).toEqual(["NotoSans-Regular", "NotoSans-SemiBold", "NotoSansSC-Regular"]);
  expect(bytes.length).toBeLessThan(40_000);
});

test("kana selects the Japanese forms of shared characters", () => {
  const faceOf = (text) => linesOf(text)[0].runs[0].shaped.face.name;
  expect(["直", "直す", "直 한"].map(faceOf)).toEqual([
    "NotoSansSC_400Regular",
    "NotoSansJP_400Regular",
    "NotoSansKR_400Regular",
  ]);
});

test("every face of Noto Sans has the everyday characters, which are never looked up", () => {
  const range = (from, to) =>
    Array.from({ length: to - from + 1 }, (_, index) => String.fromCharCode(from + index));
  const everyday = [...range(0x20, 0x7e), ...range(0xa0, 0x17f), ...range(0x400, 0x45f), "\u202f", "€"];
  for (const face of Object.values(STACKS.default[0].faces)) {
    expect(everyday.filter((character) => !face.has(character))).toEqual([]);
  }
});

describe("right to left", () => {
  test("words are reversed, and numbers and Latin within them are not", () => {
    expect(visual(linesOf("אב 12 גד abc def")[0])).toBe("abc def דג 12 בא");
    expect(visual(linesOf("abc אב גד def")[0])).toBe("abc דג בא def");
  });

  test("the first words go on the first line", () => {
    expect(linesOf("אב גד הו", 2600).map(visual)).toEqual(["דג בא", "וה"]);
  });

  test("Arabic letters join", () => {
    const glyphs = linesOf("ممم")[0].runs[0].shaped.letters.map(({ id }) => id);
    expect(new Set(glyphs).size).toBe(3);
  });
});

test.each([renderInvoice, checkInvoice])(
  "a character that no font has is refused by name (%#)",
  async (attempt) => {
    const snapshot = snapshotOf({
      buyer: { ...buyer, name: "ሰላም" },
      lines: [line(), line({ detail: "a \u{13000} b" })],
      notes: "\ue000",
    });
    await expect(async () => attempt(snapshot)).rejects.toMatchObject({
      code: "validation_failed",
      fields: [
        { path: "buyer.name", message: expect.stringContaining("U+1230") },
        { path: "lines.1.detail", message: expect.stringContaining("U+13000") },
        { path: "notes", message: expect.stringContaining("U+E000") },
      ],
    });
  },
);
