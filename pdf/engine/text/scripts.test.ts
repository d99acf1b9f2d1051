import { describe, expect, test } from "vitest";
import { layoutFaults, printInvoice, snapshotOf, squash } from "@/test/print-invoice";
import { buyer, line, seller } from "@/test/sample-invoice";
import { SANS, STACKS } from "../fonts/families";
import { subsetOf } from "../fonts/subset";
import { checkInvoice, renderInvoice } from "../../invoice/render";
import { paragraphsOf } from "./paragraph";
import { wrap } from "./wrap";

function linesOf(text, width = Infinity) {
  return wrap(paragraphsOf(text, { family: SANS, variant: "regular" })[0], width);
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
  "পরিষেবা শ্রীমতী কোম্পানি ক্ষ্ম।",
  "சேவை கொடுப்பனவு ஸ்ரீ லக்ஷ்மி",
  "సేవలు శ్రీ లక్ష్మి స్త్రీ",
  "ಸೇವೆಗಳು ಶ್ರೀ ಕೋಲಾರ ಕರ್ನಾಟಕ",
  "സേവനങ്ങൾ ശ്രീ കൊച്ചി ക്രെഡിറ്റ്",
  "સેવાઓ શ્રી લક્ષ્મી કિંમત",
  "ਸੇਵਾਵਾਂ ਸ੍ਰੀ ਅੰਮ੍ਰਿਤਸਰ",
  "ସେବା ଶ୍ରୀ କୋଣାର୍କ ଓଡ଼ିଶା",
  "ᱥᱟᱱᱛᱟᱲᱤ ᱯᱟᱹᱨᱥᱤ",
  "ꯃꯤꯇꯩ ꯃꯌꯦꯛ ꯃꯅꯤꯄꯨꯔ",
  "සේවාව ලංකා කොළඹ හෝටලය",
  "འབྲུག་རྒྱལ་ཁབ། བསྒྲུབས་རྫོང་ཁ།",
  "ဝန်ဆောင်မှု ကုမ္ပဏီ လျှို့ဝှက်",
  "ບໍລິການ ນ້ຳ ທີ່ ຜູ້ໃຫຍ່ ຫຼວງ",
  "សេវាកម្ម ក្រុមហ៊ុន កោះកុង រឿង",
  "አገልግሎት ኢትዮጵያ፡ሰላም።",
  "ⵜⴰⵎⴰⵣⵉⵖⵜ ⵍⵎⵖⵔⵉⴱ",
  "ᠮᠣᠩᠭᠣᠯ ᠪᠢᠴᠢᠭ",
  "ᐃᓄᒃᑎᑐᑦ ᓄᓇᕗᑦ",
  "ߒߞߏ ߞߊ߲ߜߍ",
  "ܠܫܢܐ ܣܘܪܝܝܐ",
  "اردو ٹیکس سنڌي پښتو",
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

test.each([
  "Order from شركة الشمس 14 دبي no. 5",
  "Invoice for חברת 2000 בעמ in Tel Aviv",
  "שלום Shopify Plus online store setup and more עולם",
  "פיתוח חנות Магазин Київ תוך 14 ימים.",
  "تطوير متجر 北京 Shopify خلال 14 يوما",
  "רישיון Microsoft 365 Business Premium (annual)",
])("%s, which mixes directions and fonts, copies out in the order typed", async (description) => {
  const { text, pages } = await printInvoice({ lines: [line({ description })] });
  expect(text.replaceAll("\u200b", "")).toContain(description);
  expect(layoutFaults(pages)).toEqual([]);
});

// pdf.js misplaces a vowel mark that ends a word from right to left, as nearly all of Dhivehi's do.
test("Thaana runs from right to left, with every vowel", async () => {
  const word = "ދިވެހިރާއްޖެ";
  expect([...visual(linesOf(word)[0])].reverse().join("")).toBe(word);
  const { text } = await printInvoice({ lines: [line({ description: word })] });
  expect(text.match(/\p{sc=Thaana}/gu).toSorted()).toEqual([...word].toSorted());
});

test.each([
  ["Sinhala's joiner", "ශ්\u200dරී", "ශ්රී"],
  ["Mongolian's vowel separator", "ᠬᠠᠷ\u180eᠠ", "ᠬᠠᠷᠠ"],
  ["the narrow space before a Mongolian suffix", "ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ", "ᠮᠣᠩᠭᠣᠯ ᠤᠨ"],
])("%s changes the letters beside it", (_, marked, plain) => {
  const lettersOf = (text) =>
    linesOf(text)[0].runs.flatMap(({ shaped: { face, letters, ornaments } }) =>
      [...letters, ...ornaments].map(({ id }) => face.font.glyphToPath(id)).filter(Boolean),
    );
  expect(lettersOf(marked)).not.toEqual(lettersOf(plain));
});

test.each([
  ["Lao", "ບໍລິການ"],
  ["Khmer", "ក្រុមហ៊ុន"],
  ["Myanmar", "ကုမ္ပဏီ"],
  ["Tibetan", "འབྲུག་"],
])("%s, which has no spaces, wraps between its words", (_, word) => {
  const lines = linesOf(word.repeat(20), 9000).map(visual);
  expect(lines.length).toBeGreaterThan(1);
  expect(lines.map((each) => each.replaceAll(word, "")).join("")).toBe("");
});

test("every face can be embedded, all in one worker", () => {
  for (const face of new Set(STACKS.default.flatMap(({ faces }) => Object.values(faces)))) {
    expect(subsetOf(face, [face.blank, face.space]).length, face.name).toBeGreaterThan(0);
    expect(face.description.metrics.Ascent, face.name).toBeGreaterThan(0);
  }
});

describe("a long word", () => {
  const word = "Wasserversorgungszweckverbandsverwaltung";
  const sizesOf = ({ items }, text) =>
    items.filter((item) => item.text.includes(text)).map(({ size }) => size);

  test.each(["classic", "banner"])("stays whole in every name of the %s layout", async (layout) => {
    const [long, longer] = [`${word}s-Holding`, `${word}sgesellschaft-Nordost`];
    const { pages, text } = await printInvoice({
      seller: { ...seller, name: `${longer} AG` },
      buyer: {
        ...buyer,
        name: `${word} Nord`,
        contactName: longer,
        address: { ...buyer.address, city: long },
      },
      lines: [line({ description: longer })],
      branding: { layout },
    });
    const words = text.split(/\s+/);
    expect([word, long, longer].map((each) => words.filter((one) => one === each).length)).toEqual([1, 1, 3]);
    expect(layoutFaults(pages)).toEqual([]);
  });

  test("is broken at its usual size if it would be too small to read", async () => {
    const { pages, text } = await printInvoice({ buyer: { ...buyer, name: word.repeat(3) } });
    expect(squash(text)).toContain(word.repeat(3));
    expect(new Set(sizesOf(pages[0], "Wasser"))).toEqual(new Set([11.5]));
  });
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
      buyer: { ...buyer, name: "ᚠᚢᚦ" },
      lines: [line(), line({ detail: "a \u{13000} b" })],
      notes: "\ue000",
    });
    await expect(async () => attempt(snapshot)).rejects.toMatchObject({
      code: "validation_failed",
      fields: [
        { path: "buyer.name", message: expect.stringContaining("U+16A0") },
        { path: "lines.1.detail", message: expect.stringContaining("U+13000") },
        { path: "notes", message: expect.stringContaining("U+E000") },
      ],
    });
  },
);
