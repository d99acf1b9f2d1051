import { and, eq } from "drizzle-orm";
import { payments } from "@/db/schema/payments";
import type { Context } from "@/lib/platform/context";
import { loadInvoice } from "@/lib/sales/invoices/load-invoice";
import { toPayment } from "./payment-row";
import type { Payment } from "./schemas";

/** In the order of recording, reversals included, so the amounts add up to what is paid. */
export function listPayments(context: Context, invoiceId: string): Promise<Payment[]> {
  return context.transaction(async (tx) => {
    await loadInvoice(tx, context, invoiceId);
    const rows = await tx
      .select()
      .from(payments)
      .where(and(eq(payments.organizationId, context.organizationId), eq(payments.invoiceId, invoiceId)))
      .orderBy(payments.id);
    return rows.map(toPayment);
  });
}
