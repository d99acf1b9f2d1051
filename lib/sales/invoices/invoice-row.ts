import { and, eq, type SQL, sql } from "drizzle-orm";
import { type Queryable, whereShort } from "@/db/client";
import { type InvoiceRow, invoices } from "@/db/schema/invoices";
import { type Draft, padAmounts } from "@/lib/core/document/draft";
import { isLongDocument } from "@/lib/core/document/size";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Totals } from "@/lib/core/document/totals";
import { ArveError, notFound } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { searchText } from "@/lib/platform/search";

export type DraftRow = InvoiceRow & { status: "draft"; draft: Draft };
export type IssuedRow = InvoiceRow & { status: "issued"; snapshot: Snapshot; number: string; issuedAt: Date };

export function whereInvoice({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(invoices.organizationId, organizationId), eq(invoices.id, id));
}

/**
 * A draft or an issued invoice. A long one would hold up the main thread, so it is read only once the pacer
 * has given the transaction its turn.
 */
export async function loadInvoice(
  tx: Queryable,
  context: Context,
  id: string,
  { lock = false }: { lock?: boolean } = {},
): Promise<DraftRow | IssuedRow> {
  async function select(condition?: SQL): Promise<InvoiceRow | undefined> {
    const query = tx
      .select()
      .from(invoices)
      .where(and(whereInvoice(context, id), condition));
    return (await (lock ? query.for("update") : query))[0];
  }
  let row = await select(whereShort(sql`coalesce(${invoices.draft}, ${invoices.snapshot})`));
  if (!row && (await tx.$count(invoices, whereInvoice(context, id))) > 0) {
    context.requirePacing();
    row = await select();
  }
  // Even a small row can be slow to add up, and a draft is added up whenever it is read.
  if (row?.draft && isLongDocument(row.draft)) context.requirePacing();
  if (!row) throw notFound("invoice");
  // The table's check constraint allows no other shape.
  return row as DraftRow | IssuedRow;
}

export async function lockDraft(tx: Queryable, context: Context, id: string): Promise<DraftRow> {
  const row = await loadInvoice(tx, context, id, { lock: true });
  if (row.status === "draft") return row;
  throw new ArveError(
    "invoice_issued",
    `${row.number} is issued and never changes. Correct it with a credit note.`,
  );
}

export async function loadIssued(tx: Queryable, context: Context, id: string): Promise<IssuedRow> {
  const row = await loadInvoice(tx, context, id);
  if (row.status === "issued") return row;
  throw new ArveError("conflict", "This is still a draft. Finalize it first.");
}

/** Refuses a caller who has seen another version of the draft. One who names no version is let through. */
export function requireVersion({ version }: DraftRow, seen: number | null | undefined): void {
  if ((seen ?? version) === version) return;
  throw new ArveError(
    "draft_changed",
    "This draft has been changed since you opened it. Look at it again first.",
  );
}

type ListedColumns = Pick<
  InvoiceRow,
  "type" | "issueDate" | "dueDate" | "currency" | "buyer" | "totals" | "searchText"
>;

/** The columns that are copied from the document, so that a list need not read it. */
export function listedColumns(document: Draft & { number?: string }, totals: Totals): ListedColumns {
  const { type, issueDate = null, dueDate = null, currency, buyer, buyerReference, number } = document;
  const text = searchText(number, buyer.name, buyer.vatId, buyer.email, buyerReference);
  return { type, issueDate, dueDate, currency, buyer, totals, searchText: text };
}

export function draftColumns(draft: Draft, totals: Totals): ListedColumns & { draft: Draft } {
  return { draft: padAmounts(draft), ...listedColumns(draft, totals) };
}
