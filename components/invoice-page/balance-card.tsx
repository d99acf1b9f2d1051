"use client";

import clsx from "clsx";
import { Undo2 } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { decimal } from "@/lib/core/document/decimal";
import { signed } from "@/lib/core/document/money";
import type { CreditLink, CreditLinks } from "@/lib/sales/credit-notes/schemas";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import type { Payment } from "@/lib/sales/payments/schemas";
import { api } from "../api";
import { formatAmount, formatDate, formatMoney } from "../format";
import { Can } from "../shell/can";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Confirm } from "../ui/dialog";
import { DraftCreditNote, RecordPayment } from "./balance-dialogs";

export interface BalanceCardProps {
  invoice: StoredInvoice;
  payments: Payment[];
  links: CreditLinks;
}

interface BalanceLineProps {
  amount: string;
  currency: string;
  /** False for a reversed payment or a draft credit note, which is shown struck out. */
  counts?: boolean;
  action?: ReactNode;
  children: ReactNode;
}

function BalanceLine({ amount, currency, counts = true, action, children }: BalanceLineProps): ReactNode {
  return (
    <li className="flex items-center gap-2">
      <div className="min-w-0 flex-1 wrap-anywhere text-muted">{children}</div>
      {action}
      <span className={clsx("figure", !counts && "text-muted line-through")}>
        {formatAmount(amount, currency)}
      </span>
    </li>
  );
}

const deducted = (amount: string): string => decimal(amount).neg().toFixed();

function PaymentLine({ payment, reversed }: { payment: Payment; reversed: boolean }): ReactNode {
  const { id, amount, currency, date, note } = payment;
  const kind = amount.startsWith("-") ? "Refund" : "Payment";
  const name = `${kind.toLowerCase()} of ${formatMoney(amount.replace("-", ""), currency)}`;
  const reverse = (
    <Can do="write">
      <Confirm
        trigger={
          <Button variant="quiet" aria-label={`Reverse the ${name}`} icon={<Undo2 />} className="-my-2" />
        }
        title={`Reverse the ${name}?`}
        description="Do this if it was recorded by mistake. It stays on record, and no longer counts."
        confirm="Reverse"
        variant="danger"
        action={() => api("POST", `/payments/${id}/reverse`)}
      />
    </Can>
  );
  return (
    <BalanceLine
      amount={deducted(amount)}
      currency={currency}
      counts={!reversed}
      action={!reversed && reverse}
    >
      {kind}, {formatDate(date)}
      {reversed && " (reversed)"}
      {note && (
        <p className="text-xs">
          <bdi>{note}</bdi>
        </p>
      )}
    </BalanceLine>
  );
}

export function DocumentLink({ id, number }: CreditLink): ReactNode {
  return (
    <Link href={`/invoices/${id}`} className="link">
      {number ?? "Draft credit note"}
    </Link>
  );
}

/** A draft has no balance, and neither has a credit note that counts in its invoice's. */
export function BalanceCard({ invoice, payments, links }: BalanceCardProps): ReactNode {
  const { type, currency, totals, balance, creditedAmount, creditedInvoiceId } = invoice;
  // An advance can be credited too, so this is not the same as there being nothing left to pay.
  const isFullyCredited =
    links.creditNotes.some(({ number }) => number) &&
    decimal(totals.grossTotal)
      .plus(totals.roundingAmount)
      .eq(creditedAmount ?? "0");
  if (balance === null || creditedInvoiceId) return null;
  const reversedIds = new Set(payments.map(({ reversesId }) => reversesId));
  return (
    <Card title="Balance">
      <ul aria-label="Balance" className="grid grid-cols-1 gap-2">
        <BalanceLine amount={signed(type, totals.amountDue).toFixed()} currency={currency}>
          {type === "invoice" ? "Amount due" : "Amount credited"}
        </BalanceLine>
        {links.creditNotes.map((note) => (
          <BalanceLine
            key={note.id}
            amount={deducted(note.amountDue)}
            currency={currency}
            counts={note.number !== null}
          >
            <DocumentLink {...note} />
          </BalanceLine>
        ))}
        {payments
          .filter(({ reversesId }) => !reversesId)
          .map((payment) => (
            <PaymentLine key={payment.id} payment={payment} reversed={reversedIds.has(payment.id)} />
          ))}
        <li className="mt-1 flex justify-between gap-4 border-t pt-3 text-base font-semibold">
          <span>{balance.startsWith("-") ? "To refund" : "Left to pay"}</span>
          <span className="figure">{formatMoney(balance.replace("-", ""), currency)}</span>
        </li>
      </ul>
      <Can do="write">
        <div className="flex flex-wrap gap-2">
          <RecordPayment invoice={invoice} />
          {type === "invoice" && !isFullyCredited && <DraftCreditNote invoice={invoice} />}
        </div>
      </Can>
    </Card>
  );
}
