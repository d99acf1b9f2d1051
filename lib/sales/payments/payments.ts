import { and, eq } from "drizzle-orm";
import { type PaymentRow, payments } from "@/db/schema/payments";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { paymentCautions } from "@/lib/core/document/cautions";
import { decimal, ZERO } from "@/lib/core/document/decimal";
import { Money } from "@/lib/core/document/money";
import { ArveError, fieldError, notFound } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { loadInvoice, loadIssued } from "@/lib/sales/invoices/invoice-row";
import { bookPayment, loadBalance, refundableOf } from "./balances";
import type { NewPayment, Payment, RecordedPayment, Reversal } from "./schemas";

export function recordPayment(
  context: Context,
  invoiceId: string,
  payment: NewPayment,
): Promise<RecordedPayment> {
  return context.transaction(async (tx) => {
    const invoice = await loadIssued(tx, context, invoiceId);
    const money = new Money(invoice.currency);
    const amount = money.stated(payment.amount, "amount");
    if (amount.eq(ZERO)) throw fieldError("amount", "A payment cannot be zero.");

    const today = todayOf(await loadOrganization(tx, context, { lock: true }), context);
    const { date = today, note } = payment;
    if (date > today) throw fieldError("date", `This is in the future. Today is ${today}.`);
    const balance = await loadBalance(tx, context, invoiceId);
    if (balance.creditedInvoiceId) {
      const message = `${invoice.number} counts in the balance of the invoice that it corrects. Record the refund there.`;
      throw new ArveError("conflict", message);
    }
    const limit = refundableOf(balance);
    if (amount.neg().gt(limit))
      throw fieldError("amount", `At most ${money.write(limit)} ${money.currency} can be refunded.`);

    const row = await bookPayment(tx, context, invoice, { amount: money.write(amount), date, note });
    await recordEvent(tx, context, {
      action: "payment.recorded",
      subjectId: invoiceId,
      details: { paymentId: row.id, amount: row.amount, currency: row.currency },
    });
    const cautions = paymentCautions({ ...invoice.snapshot.invoice, balance: balance.balance }, row);
    return { ...toPayment(row), cautions };
  });
}

/** Cancels a mistaken payment with an opposite one, on the same date, since the money never moved. */
export function reversePayment(context: Context, id: string, { note }: Reversal = {}): Promise<Payment> {
  return context.transaction(async (tx) => {
    const whereOrganization = eq(payments.organizationId, context.organizationId);
    const [mistake] = await tx
      .select()
      .from(payments)
      .where(and(whereOrganization, eq(payments.id, id)));
    if (!mistake) throw notFound("payment");
    if (mistake.reversesId)
      throw new ArveError("conflict", "This is a reversal. Record the payment again instead.");

    await loadOrganization(tx, context, { lock: true });
    if (await tx.$count(payments, and(whereOrganization, eq(payments.reversesId, id)))) {
      throw new ArveError("conflict", "This payment is already reversed.");
    }
    const { invoiceId, amount, currency, date } = mistake;
    if (decimal(amount).gt(refundableOf(await loadBalance(tx, context, invoiceId)))) {
      const message = "Some of this payment has been refunded. Reverse the refund first.";
      throw new ArveError("conflict", message);
    }
    const row = await bookPayment(tx, context, await loadIssued(tx, context, invoiceId), {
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

function toPayment({
  id,
  invoiceId,
  amount,
  currency,
  date,
  note,
  reversesId,
  createdAt,
}: PaymentRow): Payment {
  return { id, invoiceId, amount, currency, date, note, reversesId, createdAt: createdAt.toISOString() };
}
