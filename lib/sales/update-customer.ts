import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import type { CustomerRow } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { saveCustomerChanges, toCustomer } from "@/lib/directory/customers/customers";
import type { Customer, CustomerChanges } from "@/lib/directory/customers/schemas";
import type { Context } from "@/lib/platform/context";
import { taxIdentityOf } from "@/lib/sales/credit-notes/credit-faults";
import { findCreditedInvoice } from "@/lib/sales/credit-notes/credited-invoice";
import { listedColumns, lockDraft, whereInvoice } from "@/lib/sales/invoices/invoice-row";

/** The customer's drafts follow the change. Issued invoices keep the details that they were issued with. */
export function updateCustomer(context: Context, id: string, changes: CustomerChanges): Promise<Customer> {
  return context.transaction(async (tx) => {
    const customer = await saveCustomerChanges(tx, context, id, changes);
    await readdressDrafts(tx, context, customer);
    return toCustomer(customer);
  });
}

/** Gives a customer's drafts the customer's present details. */
async function readdressDrafts(tx: Queryable, context: Context, customer: CustomerRow): Promise<void> {
  const rows = await tx
    .select({ id: invoices.id, buyer: invoices.buyer })
    .from(invoices)
    .where(
      and(
        eq(invoices.organizationId, context.organizationId),
        eq(invoices.customerId, customer.id),
        eq(invoices.status, "draft"),
      ),
    )
    .for("update");
  for (const { id, buyer } of rows) {
    if (JSON.stringify(buyer) === JSON.stringify(customer.party)) continue;
    const { draft, version, totals } = await lockDraft(tx, context, id);
    // A credit note must keep its invoice's VAT number and country. If those change, it is unlinked instead.
    const credited = await findCreditedInvoice(tx, context, draft);
    const keepsOldBuyer = credited && taxIdentityOf(credited.buyer) !== taxIdentityOf(customer.party);
    const readdressed = { ...draft, buyer: customer.party };
    const change = keepsOldBuyer
      ? { customerId: null }
      : { draft: readdressed, ...listedColumns(readdressed, totals) };
    await tx
      .update(invoices)
      .set({ ...change, version: version + 1 })
      .where(whereInvoice(context, id));
  }
}
