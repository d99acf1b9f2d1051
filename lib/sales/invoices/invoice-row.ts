import type { InvoiceRow } from "@/db/schema/invoices";
import { calculate } from "@/lib/core/document/calculate";
import type { Draft } from "@/lib/core/document/draft";
import { padAmounts } from "@/lib/core/document/pad-amounts";
import type { Totals } from "@/lib/core/document/totals";
import { searchText } from "@/lib/platform/search";

type ListedColumns = Pick<
  InvoiceRow,
  "type" | "issueDate" | "dueDate" | "currency" | "buyer" | "totals" | "searchText"
>;

export function listedColumns(document: Draft & { number?: string }, totals: Totals): ListedColumns {
  const { type, issueDate = null, dueDate = null, currency, buyer, buyerReference, number } = document;
  const text = searchText(number, buyer.name, buyer.vatId, buyer.email, buyerReference);
  return { type, issueDate, dueDate, currency, buyer, totals, searchText: text };
}

export function draftColumns(draft: Draft): ListedColumns & { draft: Draft } {
  const { totals } = calculate(draft);
  return { draft: padAmounts(draft), ...listedColumns(draft, totals) };
}
