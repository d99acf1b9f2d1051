import type { InvoiceRow } from "@/db/schema/invoices";
import { calculate } from "@/lib/document/calculate";
import type { Draft } from "@/lib/document/draft";
import type { Totals } from "@/lib/document/totals";
import { searchText } from "@/lib/search";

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
  return { draft, ...listedColumns(draft, calculate(draft).totals) };
}
