import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { paymentCautions } from "@/lib/core/document/cautions";
import { ZERO } from "@/lib/core/document/decimal";
import { Money } from "@/lib/core/document/money";
import { ArveError, fieldError } from "@/lib/core/errors";
import { loadIssued } from "@/lib/sales/invoices/load-invoice";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { refundableOf } from "./balance";
import { enterPayment, loadBalance } from "./balances";
import { toPayment } from "./payment-row";
import type { NewPayment, RecordedPayment } from "./schemas";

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

    const row = await enterPayment(tx, context, invoice, { amount: money.write(amount), date, note });
    await recordEvent(tx, context, {
      action: "payment.recorded",
      subjectId: invoiceId,
      details: { paymentId: row.id, amount: row.amount, currency: row.currency },
    });
    const cautions = paymentCautions({ ...invoice.snapshot.invoice, balance: balance.balance }, row);
    return { ...toPayment(row), cautions };
  });
}
