// What the workers do for a report: measure a part, print a part, and print the front.
import { unprintableIn } from "../engine/fonts/fallback";
import { type LaidOutDocument, layOut } from "../engine/lay-out";
import { print } from "../engine/print";
import { clustersOf, singleLine } from "../engine/text/characters";
import { type PageRange, printedReport } from "../templates/report/document";
import { contentsOf, Front } from "../templates/report/front";
import { PartPages } from "../templates/report/part";
import type { OutlineEntry, BookletIdentity, PageLink } from "./booklet";
import type { PartMeasure, ReportPart } from "./plan";

/** So that no row or address can outgrow a page. */
const LONGEST_TEXT = 300;
/** The binder joins pages, and would not join their tags. */
const UNTAGGED = { isTagged: false };

export interface NumberedPart {
  part: ReportPart;
  range: PageRange;
}

/** The cover and the contents. Its entries count pages from the first after it. */
export interface ReportFront {
  identity: BookletIdentity;
  entries: OutlineEntry[];
  pagesAfter: number;
}

export interface PrintedFront {
  bytes: Uint8Array;
  pages: number;
  links: PageLink[];
}

function printableText(given: string): string {
  const line = singleLine(given);
  const text =
    line.length > LONGEST_TEXT
      ? `${clustersOf(line)
          .slice(0, LONGEST_TEXT / 2)
          .join("")}…`
      : line;
  return unprintableIn(text).reduce((mended, character) => mended.replaceAll(character, "\ufffd"), text);
}

/** Issuing checked what documents say, but today's names are unchecked, and one must not cost a whole report. */
function printable<Value>(value: Value): Value {
  if (typeof value === "string") return printableText(value) as Value;
  if (Array.isArray(value)) return value.map(printable) as Value;
  if (typeof value !== "object" || value === null || "png" in value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, printable(child)])) as Value;
}

function layOutPart({ part, range }: NumberedPart): LaidOutDocument {
  const document = layOut(<PartPages part={printable(part)} range={range} />);
  if (!part.isLast) document.pages.pop();
  return document;
}

export function measurePart(part: ReportPart): PartMeasure {
  const { pages, anchors } = layOutPart({ part, range: { before: 0, total: 0 } });
  const pageOfRow = [...anchors.values()].map(({ page }) => page).filter((page) => page < pages.length);
  return { pages: pages.length, pageOfRow };
}

export function printPart(part: NumberedPart): Uint8Array {
  return print(layOutPart(part), UNTAGGED);
}

export function printFront(front: ReportFront): PrintedFront {
  const { identity, entries, pagesAfter } = printable(front);
  const props = { report: printedReport(identity), lines: contentsOf(entries), pagesAfter };
  // The numbers in the contents depend on how long the contents are.
  const pages = layOut(<Front {...props} pages={0} />).pages.length;
  const document = layOut(<Front {...props} pages={pages} />);
  const links = props.lines.flatMap(({ entry }, index) => {
    const anchor = document.anchors.get(String(index));
    return anchor ? { onPage: anchor.page, top: anchor.top, height: anchor.height, toPage: entry.page } : [];
  });
  return { bytes: print(document, UNTAGGED), pages, links };
}
