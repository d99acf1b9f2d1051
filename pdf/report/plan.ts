import type {
  Annex,
  Booklet,
  Chapter,
  OutlineEntry,
  BookletIdentity,
  BookletRow,
  BookletSummary,
} from "./booklet";

/** About 25 pages, which a worker sets in a fraction of a second and in little memory. */
export const ROWS_IN_PART = 1000;

/** A chapter without its rows. `widest` has each column's longest cell, so that every part gets the same columns. */
export type ChapterHead = Omit<Chapter, "rows"> & { widest: string[] };

/** Some rows of one chapter. */
export interface ChapterStretch {
  head: ChapterHead;
  rows: BookletRow[];
  begins: boolean;
  /** The group that its first row goes on with. */
  group?: string;
}

/** As much of a report as a worker takes at once. It starts at the top of a page. */
export interface ReportPart {
  identity: BookletIdentity;
  /** In the first part. Without a cover, it gets a masthead. */
  opening?: { summary: BookletSummary; hasCover: boolean };
  stretches: ChapterStretch[];
  /** Any other part leaves its last page, which is not full, to the next. */
  isLast: boolean;
}

export interface PartMeasure {
  pages: number;
  /** For the rows that it keeps. */
  pageOfRow: number[];
}

/** A booklet without its rows. Those are counted through all the chapters, and fetched a part at a time. */
export interface BookletSkeleton {
  identity: BookletIdentity;
  summary: BookletSummary;
  chapters: { head: ChapterHead; rowCount: number }[];
  annexes: Annex[];
}

/** Where a part begins: at which row, in which group, and after how many pages. */
export interface PartStart {
  row: number;
  group?: string;
  pagesBefore: number;
}

/** A report cut into parts at the ends of pages, with the page of every chapter and group. */
export interface ReportPlan {
  hasCover: boolean;
  cuts: PartStart[];
  /** Where the next part to be measured begins, while there is one. */
  next?: PartStart;
  pages: number;
  entries: OutlineEntry[];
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

export function splitBooklet({ identity, summary, chapters, annexes = [] }: Booklet): {
  skeleton: BookletSkeleton;
  rows: BookletRow[];
} {
  const heads = chapters.map((chapter) => ({ head: headOf(chapter), rowCount: chapter.rows.length }));
  return {
    skeleton: { identity, summary, chapters: heads, annexes },
    rows: chapters.flatMap(({ rows }) => rows),
  };
}

export function countRows({ chapters }: BookletSkeleton): number {
  return chapters.reduce((count, { rowCount }) => count + rowCount, 0);
}

/** `rows` are those from the cut on, as far as one part goes. */
export function partAt(
  skeleton: BookletSkeleton,
  { hasCover }: ReportPlan,
  cut: PartStart,
  rows: BookletRow[],
): ReportPart {
  const { identity, summary, chapters } = skeleton;
  let passed = -cut.row;
  const stretches = chapters.flatMap(({ head, rowCount }): ChapterStretch[] => {
    const begins = passed >= 0;
    const taken = rows.slice(Math.max(0, passed), Math.max(0, passed + rowCount));
    passed += rowCount;
    return taken.length > 0 ? [{ head, rows: taken, begins, group: begins ? undefined : cut.group }] : [];
  });
  const opening = cut.row === 0 ? { summary, hasCover } : undefined;
  return { identity, opening, stretches, isLast: cut.row + ROWS_IN_PART >= countRows(skeleton) };
}

function addEntries(
  entries: OutlineEntry[],
  { stretches }: ReportPart,
  { pageOfRow }: PartMeasure,
  before: number,
): void {
  const rows = stretches.flatMap((stretch) => stretch.rows.map((row, index) => ({ row, index, stretch })));
  rows.forEach(({ row, index, stretch }, at) => {
    const onPage = pageOfRow[at];
    if (onPage === undefined) return;
    const entry = (title = ""): OutlineEntry => ({ title, page: before + onPage, children: [] });
    if (stretch.begins && index === 0) entries.push(entry(stretch.head.title));
    if (row.role === "group") entries.at(-1)?.children.push(entry(row.cells[0]));
  });
}

export function addToPlan(plan: ReportPlan, cut: PartStart, part: ReportPart, measure: PartMeasure): void {
  addEntries(plan.entries, part, measure, plan.pages);
  plan.cuts.push(cut);
  plan.pages += measure.pages;
  const group = plan.entries.at(-1)?.children.at(-1)?.title;
  plan.next = part.isLast
    ? undefined
    : { row: cut.row + measure.pageOfRow.length, group, pagesBefore: plan.pages };
}
