import type { Queryable } from "@/db/client";
import type { Context } from "@/lib/context";
import { loadOrganization } from "@/lib/organizations/load-organization";
import { loadInvoice } from "./load-invoice";
import type { StoredInvoice } from "./schemas";

/** A draft shows the company as it is now, and an issued invoice shows it as it was. */
export async function presentInvoice(tx: Queryable, context: Context, id: string): Promise<StoredInvoice> {
  const row = await loadInvoice(tx, context, id);
  const document =
    row.status === "issued"
      ? row.snapshot.invoice
      : { number: null, seller: (await loadOrganization(tx, context)).seller, ...row.draft };
  return {
    id,
    status: row.status,
    customerId: row.customerId,
    ...document,
    totals: row.totals,
    createdAt: row.createdAt.toISOString(),
    issuedAt: row.issuedAt?.toISOString() ?? null,
  };
}

export function getInvoice(context: Context, id: string): Promise<StoredInvoice> {
  return context.transaction((tx) => presentInvoice(tx, context, id));
}
