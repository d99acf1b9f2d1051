import type { Booklet, Chapter, Entry } from "./booklet";
import type { ChapterHead } from "./chapter";
import type { Measure, Part, Stretch } from "./part";

/** About 25 pages, which a worker sets in a fraction of a second and in little memory. */
const ROWS_IN_PART = 1000;

/** A report cut into parts at the ends of pages, with the page of every chapter and group. */
export interface Plan {
  parts: { part: Part; before: number }[];
  pages: number;
  entries: Entry[];
}

function headOf({ rows, ...head }: Chapter): ChapterHead {
  const widest = head.headings.map(({ holds }, column) =>
    rows.reduce((longest, { cells, role }) => {
      const cell = holds === "text" || role === "group" ? "" : (cells[column] ?? "");
      return cell.length > longest.length ? cell : longest;
    }, ""),
  );
  return { ...head, widest };
}

/** The rows from `start` on, counted through all the chapters, as far as one part goes. */
function stretchesFrom(whole: readonly Stretch[], start: number): Stretch[] {
  let passed = 0;
  return whole.flatMap(({ head, rows }) => {
    const from = start - passed;
    passed += rows.length;
    const taken = rows.slice(Math.max(0, from), Math.max(0, from + ROWS_IN_PART));
    if (taken.length === 0) return [];
    const group = rows.findLast(({ role }, index) => index < from && role === "group")?.cells[0];
    return { head, rows: taken, begins: from <= 0, group };
  });
}

function addEntries(entries: Entry[], { stretches }: Part, { pageOfRow }: Measure, before: number): void {
  const rows = stretches.flatMap((stretch) => stretch.rows.map((row, index) => ({ row, index, stretch })));
  rows.forEach(({ row, index, stretch }, at) => {
    const onPage = pageOfRow[at];
    if (onPage === undefined) return;
    const entry = (title = ""): Entry => ({ title, page: before + onPage, children: [] });
    if (stretch.begins && index === 0) entries.push(entry(stretch.head.title));
    if (row.role === "group") entries.at(-1)?.children.push(entry(row.cells[0]));
  });
}

export function countRows({ chapters }: Booklet): number {
  return chapters.reduce((count, { rows }) => count + rows.length, 0);
}

export async function planParts(
  booklet: Booklet,
  hasCover: boolean,
  measure: (part: Part, rowsBefore: number) => Promise<Measure>,
): Promise<Plan> {
  const { identity, summary, chapters } = booklet;
  const whole = chapters.map((chapter) => ({ head: headOf(chapter), rows: chapter.rows, begins: true }));
  const plan: Plan = { parts: [], pages: 0, entries: [] };
  for (let start = 0, isLast = false; !isLast;) {
    isLast = start + ROWS_IN_PART >= countRows(booklet);
    const opening = start === 0 ? { summary, hasCover } : undefined;
    const part = { identity, opening, stretches: stretchesFrom(whole, start), isLast };
    const measured = await measure(part, start);
    addEntries(plan.entries, part, measured, plan.pages);
    plan.parts.push({ part, before: plan.pages });
    plan.pages += measured.pages;
    start += measured.pageOfRow.length;
  }
  return plan;
}
