import { describe, expect, it } from "vitest";
import { sha256 } from "@/lib/platform/crypto";
import { readReport } from "@/test/read-report";
import { seller } from "@/test/sample-invoice";
import { measurePart, printFront, printPart } from "./pages";
import { splitBooklet } from "./plan";
import { ReportPrinter } from "./render";

const TASKS = { measureReportPart: measurePart, printReportPart: printPart, printReportFront: printFront };

/** With a `portion`, a new printer does each, from what the last one saved. */
async function print(chapters, identity = {}, portion = undefined) {
  const booklet = {
    identity: {
      title: "Ledger",
      subtitle: "2026",
      locale: "en",
      issuer: seller,
      made: { date: "2026-03-05", label: "Prepared", text: "today" },
      ...identity,
    },
    summary: { panels: [], notes: ["A note."] },
    chapters,
  };
  const { skeleton, rows } = splitBooklet(booklet);
  const [pieces, shares] = [[], []];
  const tools = {
    run: async (name, input) => TASKS[name](input),
    readRows: async (from, to) => rows.slice(from, to),
    onProgress: async (share) => void shares.push(share),
  };
  let saved;
  while (!saved?.pages) {
    const printer = new ReportPrinter(skeleton, tools, saved);
    if (await printer.measure(portion)) for await (const piece of printer.print(portion)) pieces.push(piece);
    saved = JSON.parse(JSON.stringify(printer.save()));
  }
  return { bytes: Buffer.concat(pieces), shares, counted: saved.pages };
}

async function printed(chapters, identity) {
  const made = await print(chapters, identity);
  return { ...(await readReport(made.bytes)), ...made };
}

const headings = [{ label: "Name", holds: "text" }, { label: "Amount" }];
const chapter = (title, groups, size) => ({
  title,
  headings,
  rows: Array.from({ length: groups }, (_, group) => [
    { cells: [`Group ${title}${group}`], role: "group" },
    ...Array.from({ length: size }, (_, row) => ({
      cells: [`Row ${title}${group}.${row}`, String(row ** 3)],
    })),
    { cells: [`Sum ${title}${group}`, "1"], role: "subtotal" },
  ]).flat(),
});

describe("a report of several parts", async () => {
  const chapters = [chapter("A", 20, 53), chapter("B", 24, 1), chapter("C", 1, 950)];
  const { pages, lines, bookmarks, shares, counted, bytes } = await printed(chapters);
  const pageOf = (text) => pages.findLastIndex(({ lines }) => lines.some(([first]) => first === text)) + 1;

  it("has every row once, in order", () => {
    const rows = chapters
      .flatMap(({ rows }) => rows.map(({ cells }) => cells))
      .filter(([name]) => name.startsWith("Row"));
    expect(lines.filter(([first]) => first.startsWith("Row"))).toEqual(rows);
  });

  it("numbers every page but the cover", () => {
    const numbers = pages.map(({ text }) => /Page \d+ of \d+/.exec(text)?.[0]);
    expect(numbers).toEqual(
      pages.map((_, index) => (index > 0 ? `Page ${index + 1} of ${counted}` : undefined)),
    );
    expect(pages[0].text).not.toContain("Ledger · 2026");
  });

  it("fills each page, repeats the heading, and leaves no group or sum stranded", () => {
    for (const { lines } of pages.slice(pageOf("A"), -1)) {
      const rows = lines.filter(([first]) => /^(Row|Sum|Group)/.test(first));
      expect([...lines[0]]).toEqual(["Name", "Amount"]);
      expect(rows.at(-1).y).toBeGreaterThan(680);
      expect(rows.at(-1)[0]).not.toMatch(/^Group/);
      expect(rows[0][0]).not.toMatch(/^Sum/);
    }
  });

  it("has contents of two pages, whose numbers and links are true", () => {
    const jumps = pages.flatMap(({ jumps }) => jumps);
    expect(pageOf("Summary")).toBe(4);
    expect(jumps).toHaveLength(1 + 3 + 45);
    for (const { covers, page } of jumps)
      expect([covers[1], page]).toEqual([String(page), pageOf(covers[0])]);
  });

  it("has a true bookmark for each chapter and group", () => {
    expect(bookmarks.map(({ title, children }) => `${title} ${children.length}`)).toEqual([
      "Contents 0",
      "Summary 0",
      "A 20",
      "B 24",
      "C 1",
    ]);
    for (const { title, page } of bookmarks.flatMap((each) => [each, ...each.children]))
      expect(page).toBe(pageOf(title));
  });

  it("names in the header the group that a page goes on with", () => {
    for (const { text } of pages.slice(pageOf("C"))) expect(text).toContain("C · Group C0");
  });

  it("is the same to the byte, but for its id, when each part is made by another printer", async () => {
    const withoutId = (file) => sha256(file.toString("latin1").replace(/\/ID \[<\w+><\w+>\]/, ""));
    expect(withoutId((await print(chapters, {}, { parts: 1, annexes: 1 })).bytes)).toBe(withoutId(bytes));
  });

  it("tells its progress", () => {
    expect(shares).toEqual(shares.toSorted());
    expect(shares.at(-1)).toBe(1);
  });
});

it("a short report has no cover and no contents, whatever its names hold", async () => {
  const { pages, text } = await printed([chapter("A", 1, 2)], {
    issuer: { ...seller, name: `ᚠ ${"x\n".repeat(400)}` },
  });
  expect(pages).toHaveLength(1);
  expect(text).toContain("\ufffd x x");
  expect(text).not.toContain("Contents");
});
