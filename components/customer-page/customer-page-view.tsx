import { friendlyFormatIBAN } from "ibantools";
import type { ReactNode } from "react";
import { decimal, ZERO } from "@/lib/core/document/decimal";
import { formatterFor } from "@/lib/core/i18n/format";
import { fillIsolated, labelsFor } from "@/lib/core/i18n/labels";
import { languageOf } from "@/lib/core/i18n/languages";
import type { AccountTerm } from "@/lib/core/i18n/translation";
import type { CustomerPage } from "@/lib/sales/customer-pages/get-customer-page";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import type { PaymentStatus } from "@/lib/core/enums";
import { PAYMENT_STATUS_TONES } from "../invoice-list/status-badge";
import { Badge } from "../ui/badge";
import { FileLink } from "../ui/button";
import { Card, FactList } from "../ui/card";

const STATUS_TERMS: Record<PaymentStatus, AccountTerm> = {
  open: "open",
  partly_paid: "partlyPaid",
  overdue: "overdue",
  paid: "paid",
  credited: "credited",
  overpaid: "overpaid",
  refund_due: "refund",
  applied: "credited",
};

export function customerPageTitle({ type, number, locale }: StoredInvoice): string {
  const { terms } = labelsFor(locale);
  return fillIsolated(locale, `${type === "invoice" ? terms.invoice : terms.creditNote} {number}`, {
    number: number ?? "",
  });
}

function copyable(text: string | null | undefined): ReactNode {
  return text && <bdi className="font-medium select-all">{text}</bdi>;
}

/** Rendered on the server alone, so the browser gets what is shown and no more of the record. */
export function CustomerPageView({ invoice, xmlFormat, files }: CustomerPage & { files: string }): ReactNode {
  const { locale, currency, seller, buyer, payment, totals, paymentStatus, issueDate, dueDate } = invoice;
  const { terms, account, direction } = labelsFor(locale);
  const format = formatterFor(locale);
  const money = (amount: string): ReactNode => (
    <bdi className="tabular-nums">{format.money(amount, currency)}</bdi>
  );
  const unlessZero = (amount: string | null): ReactNode =>
    amount && !decimal(amount).eq(ZERO) && money(amount);
  const balance = invoice.balance ?? totals.amountDue;
  const isOwed = decimal(balance).gt(ZERO);
  const [headline, amount] =
    invoice.type === "credit_note"
      ? [terms.amountCredited, totals.amountDue]
      : [isOwed ? account.outstanding : account.balance, balance];

  return (
    <main
      lang={languageOf(locale)}
      dir={direction}
      className="mx-auto grid max-w-lg grid-cols-1 gap-4 px-3 py-8 sm:py-16"
    >
      <p className="text-center text-xl font-semibold tracking-tight">
        <bdi>{seller.name}</bdi>
      </p>
      <Card>
        <div className="flex flex-wrap items-center justify-between gap-2">
          <h1 className="text-base font-semibold">{customerPageTitle(invoice)}</h1>
          {paymentStatus && (
            <Badge tone={PAYMENT_STATUS_TONES[paymentStatus]}>{account[STATUS_TERMS[paymentStatus]]}</Badge>
          )}
        </div>
        <div>
          <p className="text-muted">{headline}</p>
          <p className="text-3xl font-semibold tracking-tight">{money(amount)}</p>
        </div>
        <FactList
          facts={[
            [terms.buyer, <bdi key="buyer">{buyer.name}</bdi>],
            [terms.issueDate, issueDate && format.date(issueDate)],
            [terms.dueDate, dueDate && format.date(dueDate)],
            [terms.precedingInvoice, copyable(invoice.precedingInvoice?.number)],
            [terms.grossTotal, money(totals.grossTotal)],
            [terms.prepaid, unlessZero(totals.prepaidAmount)],
            [terms.rounding, unlessZero(totals.roundingAmount)],
            [account.credited, unlessZero(invoice.creditedAmount)],
            [account.paid, unlessZero(invoice.paidAmount)],
          ]}
        />
        <div className="grid grid-cols-1 gap-2">
          <FileLink href={`${files}/pdf`} variant="primary">
            {account.downloadPdf}
          </FileLink>
          {xmlFormat && <FileLink href={`${files}/xml`}>{account.downloadXml}</FileLink>}
        </div>
      </Card>
      {isOwed && payment && (
        <Card title={account.howToPay}>
          <FactList
            facts={[
              [account.payee, copyable(seller.name)],
              ["IBAN", copyable(friendlyFormatIBAN(payment.iban))],
              ["BIC", copyable(payment.bic)],
              [terms.paymentReference, copyable(payment.reference ?? invoice.number)],
            ]}
          />
        </Card>
      )}
      {seller.email && (
        <p className="text-center text-muted">
          {terms.contact}: {copyable(seller.email)}
        </p>
      )}
    </main>
  );
}
