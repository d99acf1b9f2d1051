import { and, eq } from "drizzle-orm";
import { payments } from "@/db/schema/payments";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { decimal } from "@/lib/core/document/decimal";
import { Money } from "@/lib/core/document/money";
import { ArveError, notFound } from "@/lib/core/errors";
import { loadIssued } from "@/lib/sales/invoices/load-invoice";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { refundableOf } from "./balance";
import { enterPayment, loadBalance } from "./balances";
import { toPayment } from "./payment-row";
import type { Payment, Reversal } from "./schemas";

/** Cancels a mistaken payment with its opposite. That has the same date, since the money never moved. */
export function reversePayment(context: Context, id: string, { note }: Reversal = {}): Promise<Payment> {
  return context.transaction(async (tx) => {
    const isOurs = eq(payments.organizationId, context.organizationId);
    const [mistake] = await tx
      .select()
      .from(payments)
      .where(and(isOurs, eq(payments.id, id)));
    if (!mistake) throw notFound("payment");
    if (mistake.reversesId)
      throw new ArveError("conflict", "This is a reversal. Record the payment again instead.");

    await loadOrganization(tx, context, { lock: true });
    if (await tx.$count(payments, and(isOurs, eq(payments.reversesId, id)))) {
      throw new ArveError("conflict", "This payment is already reversed.");
    }
    const { invoiceId, amount, currency, date } = mistake;
    if (decimal(amount).gt(refundableOf(await loadBalance(tx, context, invoiceId)))) {
      const message = "Some of this payment has been refunded. Reverse the refund first.";
      throw new ArveError("conflict", message);
    }
    const row = await enterPayment(tx, context, await loadIssued(tx, context, invoiceId), {
      amount: new Money(currency).write(decimal(amount).neg()),
      date,
      note,
      reversesId: id,
    });
    await recordEvent(tx, context, {
      action: "payment.reversed",
      subjectId: invoiceId,
      details: { paymentId: id, amount, currency },
    });
    return toPayment(row);
  });
}
