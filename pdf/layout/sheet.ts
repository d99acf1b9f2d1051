import type { Line } from "../engine/text/wrap";
import { type Box, fill, type Mark, offset, overlay, place, space, stack } from "../engine/marks";
import { type Block, paginate } from "../engine/paginate";
import { Figure, text } from "../engine/text/text-box";
import { HAIRLINE, type Theme } from "../templates/theme";

export const MM = 72 / 25.4;

export const PAGE_SIZES = {
  A4: { width: 595.28, height: 841.89 },
  LETTER: { width: 612, height: 792 },
} as const;

export interface PageSize {
  width: number;
  height: number;
}

/** The side margins put an address in the window of DL, C5 and No. 10 envelopes. */
export const MARGIN = { top: 17 * MM, side: 23 * MM, bottom: 11 * MM };

const FOOTER_GAP = 16;

/** A document laid out to the last glyph, with nothing left to do but paint it. */
export interface Sheets {
  size: PageSize;
  mirrored: boolean;
  pages: (readonly Mark[])[];
  watermark?: { line: Line; color: string };
}

export interface Footer {
  /** Says which document a loose page belongs to. */
  caption: string;
  /** The organization's own small print. */
  note?: string;
  pageNumber(page: number, pages: number): string;
}

export function contentWidth(size: PageSize): number {
  return size.width - 2 * MARGIN.side;
}

/** Paginates a flow between the margins. Page numbers are added afterwards, so one pass is enough. */
export function pagesOf(blocks: readonly Block[], footer: Footer, size: PageSize, theme: Theme): Mark[][] {
  const width = contentWidth(size);
  const numberWidth = width * 0.4;
  const caption = text(footer.caption, theme.text.small, width - numberWidth - FOOTER_GAP);
  const note = footer.note ? [text(footer.note, theme.text.small, width), space(3)] : [];
  const footerOf = (pageNumber: string): Box => {
    const number = new Figure(pageNumber, theme.text.small).fit(numberWidth, "end");
    const rule = fill(width, HAIRLINE, theme.colors.hairline);
    return stack([rule, space(6), ...note, overlay([caption, offset(number, width - numberWidth)])]);
  };
  const footerTop = size.height - MARGIN.bottom - footerOf("").height;

  return paginate(blocks, footerTop - FOOTER_GAP - MARGIN.top).map((page, index, pages) => {
    const marks: Mark[] = [];
    place(marks, page, MARGIN.side, MARGIN.top);
    place(marks, footerOf(footer.pageNumber(index + 1, pages.length)), MARGIN.side, footerTop);
    return marks;
  });
}
