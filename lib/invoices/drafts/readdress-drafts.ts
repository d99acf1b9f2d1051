import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import type { CustomerRow } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import type { Context } from "@/lib/context";
import { draftColumns } from "../invoice-row";
import { isInvoice } from "../load-invoice";

/** Gives a customer's drafts the customer's present details. */
export async function readdressDrafts(tx: Queryable, context: Context, customer: CustomerRow): Promise<void> {
  const rows = await tx
    .select({ id: invoices.id, draft: invoices.draft, version: invoices.version })
    .from(invoices)
    .where(
      and(
        eq(invoices.organizationId, context.organizationId),
        eq(invoices.customerId, customer.id),
        eq(invoices.status, "draft"),
      ),
    )
    .for("update");
  for (const { id, draft, version } of rows) {
    if (!draft || JSON.stringify(draft.buyer) === JSON.stringify(customer.party)) continue;
    await tx
      .update(invoices)
      .set({ ...draftColumns({ ...draft, buyer: customer.party }), version: version + 1 })
      .where(isInvoice(context, id));
  }
}
