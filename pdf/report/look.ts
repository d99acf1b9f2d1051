import { fillLabel, labelsFor } from "@/lib/core/i18n/labels";
import { languageOf } from "@/lib/core/i18n/languages";
import { unprintableIn } from "../engine/fonts/fallback";
import type { Mark } from "../engine/marks";
import type { Block } from "../engine/paginate";
import { contentWidth, PAGE_SIZES, pagesOf } from "../layout/sheet";
import { type Theme, themeFor } from "../templates/theme";
import { print } from "../paint/print";
import { clustersOf, isolated, singleLine } from "../engine/text/characters";
import type { Identity } from "./booklet";

export const SIZE = PAGE_SIZES.A4;
export const WIDTH = contentWidth(SIZE);

/** So that no row or address can outgrow a page. */
const LONGEST_TEXT = 300;

/** Where a stretch of pages stands in the whole report. */
export interface Numbering {
  before: number;
  total: number;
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
export function printable<Value>(value: Value): Value {
  if (typeof value === "string") return printableText(value) as Value;
  if (Array.isArray(value)) return value.map(printable) as Value;
  if (typeof value !== "object" || value === null || "png" in value) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, printable(child)])) as Value;
}

/** What every page of a report is laid out and printed with. */
export class Look {
  readonly theme: Theme;
  readonly words: { contents: string; summary: string };
  private readonly mirrored: boolean;

  constructor(readonly identity: Identity) {
    const { account, direction } = labelsFor(identity.locale);
    this.words = account;
    this.mirrored = direction === "rtl";
    this.theme = themeFor({ accent: identity.accent, mirrored: this.mirrored });
  }

  pagesOf(blocks: readonly Block[], { before, total }: Numbering): Mark[][] {
    const { issuer, locale } = this.identity;
    const pageNumber = (page: number): string =>
      fillLabel(labelsFor(locale).terms.page, { page: before + page, pages: total });
    return pagesOf(blocks, { caption: isolated(issuer.name), pageNumber }, SIZE, this.theme);
  }

  print(pages: (readonly Mark[])[]): Promise<Buffer> {
    const { title, subtitle, issuer, locale, made } = this.identity;
    return print(
      { size: SIZE, mirrored: this.mirrored, pages },
      {
        title: `${title}, ${subtitle}`,
        author: issuer.name,
        language: languageOf(locale),
        date: new Date(made.date),
      },
    );
  }
}

/** Where each block began. Pagination moves marks but keeps their ink, so that tells them apart. */
export function locate(blocks: readonly Block[], pages: readonly Mark[][]): { page: number; top: number }[] {
  const starts = new Map<Mark["ink"] | undefined, number>(
    blocks.map(({ box }, index) => [box.marks.find(({ ink }) => ink.kind === "text")?.ink, index]),
  );
  const places: { page: number; top: number }[] = [];
  pages.forEach((marks, page) => {
    for (const { ink, y } of marks) {
      const index = starts.get(ink);
      if (index !== undefined) places[index] ??= { page, top: y };
    }
  });
  return places;
}
