import { and, eq, type SQL, sql } from "drizzle-orm";
import { type Queryable, whereShort } from "@/db/client";
import { type InvoiceRow, invoices } from "@/db/schema/invoices";
import type { Context } from "@/lib/platform/context";
import type { Draft } from "@/lib/core/document/draft";
import { isLongDocument } from "@/lib/core/document/size";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { ArveError, notFound } from "@/lib/core/errors";

export type DraftRow = InvoiceRow & { status: "draft"; draft: Draft };
export type IssuedRow = InvoiceRow & { status: "issued"; snapshot: Snapshot; number: string; issuedAt: Date };

export function whereInvoice({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(invoices.organizationId, organizationId), eq(invoices.id, id));
}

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
  // A draft is added up at each reading, which few bytes can make long.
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
