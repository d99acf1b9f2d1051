import type { InvoiceOrDraft } from "@/lib/document/invoice";
import type { Snapshot } from "@/lib/document/snapshot";
import { validationError } from "@/lib/errors";
import { unprintableFields } from "../fonts/printable";
import type { Block } from "../layout/paginate";
import { contentWidth, PAGE_SIZES, pagesOf, type Sheets } from "../layout/sheet";
import { Figure } from "../layout/text";
import { THEME } from "../layout/theme";
import type { Metadata } from "../paint/pdf-file";
import { isolated, singleLine } from "../text/characters";
import { letterhead } from "./letterhead";
import { lineTable } from "./lines";
import { type Context, titleTerm } from "./parts";
import { paymentPanel } from "./payment-panel";
import { remarks } from "./remarks";
import { summary } from "./summary";
import { Wording } from "./wording";

/** Everything that can refuse an invoice happens here, before any of it is painted. */
export function layOutInvoice({ invoice, calculation }: Snapshot<InvoiceOrDraft>): {
  sheets: Sheets;
  metadata: Metadata;
} {
  const unprintable = unprintableFields(invoice);
  if (unprintable.length > 0) throw validationError(unprintable);

  const size = PAGE_SIZES[invoice.pageSize];
  const words = new Wording(invoice);
  const theme = THEME;
  const context: Context = { invoice, calculation, words, theme, width: contentWidth(size) };
  const kind = words.term(titleTerm(invoice));
  const number = singleLine(invoice.number ?? `· ${words.term("draft")}`);
  const footer = {
    caption: `${kind} ${isolated(number)}`,
    pageNumber: (page: number, pages: number) => words.term("page", { page, pages }),
  };
  const [draft = ""] = words.inEach("draft");

  return {
    sheets: {
      size,
      mirrored: words.mirrored,
      pages: pagesOf(flowOf(context), footer, size, theme),
      ...(invoice.number === null && {
        watermark: {
          line: new Figure(draft.toLocaleUpperCase(words.language), theme.text.title).line,
          color: theme.colors.ink,
        },
      }),
    },
    metadata: {
      title: `${kind} ${number}`,
      author: singleLine(invoice.seller.name),
      language: words.language,
      date: new Date(`${invoice.issueDate}T00:00:00Z`),
    },
  };
}

function flowOf(context: Context): Block[] {
  const lines = lineTable(context);
  return [
    ...letterhead(context),
    { box: paymentPanel(context), gap: 20 },
    // The last line stays with the totals, so that they never stand alone on a page.
    ...lines.map((block, index) => ({
      ...block,
      ...(index === 0 && { gap: 24 }),
      ...(index > 1 && index === lines.length - 1 && { keepWithNext: true }),
    })),
    { box: summary(context), gap: 14 },
    ...remarks(context),
  ];
}
