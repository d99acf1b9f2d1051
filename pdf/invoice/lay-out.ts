import { PLAIN_BRANDING } from "@/lib/core/document/branding";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { validationError } from "@/lib/core/errors";
import { unprintableFields } from "../engine/fonts/printable";
import { contentWidth, PAGE_SIZES, pagesOf, type Sheets } from "../layout/sheet";
import { Figure } from "../engine/text/text-box";
import { themeFor } from "../templates/theme";
import type { Metadata } from "../engine/pdf-file";
import { isolated, singleLine } from "../engine/text/characters";
import { banner } from "./layouts/banner";
import { classic } from "./layouts/classic";
import { type Context, titleTerm } from "./parts";
import { Wording } from "../templates/wording";

const LAYOUTS = { classic, banner };

/** Everything that can refuse an invoice happens here, before any of it is painted. */
export function layOutInvoice({
  invoice,
  calculation,
  branding = PLAIN_BRANDING,
}: Snapshot<InvoiceOrDraft>): {
  sheets: Sheets;
  metadata: Metadata;
} {
  const { layout, accent, footer: note, logo } = branding;
  const unprintable = [...unprintableFields(invoice), ...unprintableFields(note, "branding.footer")];
  if (unprintable.length > 0) throw validationError(unprintable);

  const size = PAGE_SIZES[invoice.pageSize];
  const words = new Wording(invoice);
  const theme = themeFor({ accent, mirrored: words.mirrored });
  const context: Context = { invoice, calculation, words, theme, logo, width: contentWidth(size) };
  const kind = words.term(titleTerm(invoice));
  const number = singleLine(invoice.number ?? `· ${words.term("draft")}`);
  const footer = {
    note: note?.trim(),
    caption: `${kind} ${isolated(number)}`,
    pageNumber: (page: number, pages: number) => words.term("page", { page, pages }),
  };
  const [draft = ""] = words.inEach("draft");

  return {
    sheets: {
      size,
      mirrored: words.mirrored,
      pages: pagesOf(LAYOUTS[layout](context), footer, size, theme),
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
