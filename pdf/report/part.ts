import { type Mark, offset, overlay, place } from "../engine/marks";
import type { Block } from "../engine/paginate";
import { MARGIN } from "../layout/sheet";
import { Figure } from "../engine/text/text-box";
import { isolated } from "../engine/text/characters";
import type { Identity, Row, Summary } from "./booklet";
import { chapterBlocks, type ChapterHead } from "./chapter";
import { locate, Look, type Numbering, printable, WIDTH } from "./look";
import { masthead, pageTitle, summary } from "./opening";

const HEADER_TOP = 22;

/** Some rows of one chapter. */
export interface Stretch {
  head: ChapterHead;
  rows: Row[];
  begins: boolean;
  /** The group that its first row goes on with. */
  group?: string;
}

/** As much of a report as a worker takes at once. It starts at the top of a page. */
export interface Part {
  identity: Identity;
  /** In the first part. Without a cover, it gets a masthead. */
  opening?: { summary: Summary; hasCover: boolean };
  stretches: Stretch[];
  /** Any other part leaves its last page, which is not full, to the next. */
  isLast: boolean;
}

export interface NumberedPart {
  part: Part;
  numbering: Numbering;
}

export interface Measure {
  pages: number;
  /** For the rows that it keeps. */
  pageOfRow: number[];
}

function openingOf({ opening }: Part, look: Look): Block[] {
  if (!opening) return [];
  const top = opening.hasCover ? [pageTitle(look.words.summary, look.theme)] : masthead(look);
  return [...top, ...summary(opening.summary, look.theme)];
}

/** What the header says of a page that starts with each row: whatever was begun on an earlier page. */
function placesIn({ head, rows, begins, group }: Stretch): string[] {
  let current = group;
  return rows.map(({ role, cells }, index) => {
    if (role === "group") current = cells[0];
    if (begins && index === 0) return "";
    return current && role !== "group" ? `${head.title} · ${isolated(current)}` : head.title;
  });
}

function addHeader(marks: Mark[], { identity, theme }: Look, chapter: string): void {
  const half = WIDTH / 2 - 8;
  const style = { ...theme.text.small, size: 7 };
  const header = overlay([
    new Figure(`${identity.title} · ${isolated(identity.subtitle)}`, style).fit(half),
    offset(new Figure(chapter, style).fit(half, "end"), WIDTH - half),
  ]);
  place(marks, header, MARGIN.side, HEADER_TOP);
}

function layOut(given: Part, numbering: Numbering): { look: Look; pages: Mark[][]; pageOfRow: number[] } {
  const part = printable(given);
  const look = new Look(part.identity);
  const blocks = part.stretches.flatMap(({ head, rows, begins }) =>
    chapterBlocks(head, rows, begins, look.theme),
  );
  const pages = look.pagesOf([...openingOf(part, look), ...blocks], numbering);
  if (!part.isLast) pages.pop();
  const pageOfRow = locate(blocks, pages).map(({ page }) => page);

  const chapters = part.stretches.flatMap(placesIn);
  const hasMasthead = part.opening?.hasCover === false;
  pages.forEach((marks, page) => {
    if (page > 0 || !hasMasthead) addHeader(marks, look, chapters[pageOfRow.indexOf(page)] ?? "");
  });
  return { look, pages, pageOfRow };
}

export function measurePart(part: Part): Measure {
  const { pages, pageOfRow } = layOut(part, { before: 0, total: 0 });
  return { pages: pages.length, pageOfRow };
}

export function printPart({ part, numbering }: NumberedPart): Promise<Uint8Array> {
  const { look, pages } = layOut(part, numbering);
  return look.print(pages);
}
