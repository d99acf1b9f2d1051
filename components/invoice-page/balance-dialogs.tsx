"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { paymentCautions } from "@/lib/core/document/cautions";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { newPaymentSchema } from "@/lib/sales/payments/schemas";
import { api } from "../api";
import { Form, Submit } from "../form/form";
import { DecimalField, TextArea, TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { FieldColumns } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";

interface PaymentFormProps {
  invoice: StoredInvoice;
  isRefund: boolean;
  close(): void;
}

/** People type a refund as the amount that they sent, and the API takes it as a negative payment. */
function opposite(amount: string): string {
  return amount.startsWith("-") ? amount.slice(1) : `-${amount}`;
}

function PaymentForm({ invoice, isRefund, close }: PaymentFormProps): ReactNode {
  const { today } = useOrganization();
  const { id, type, issueDate = today, currency } = invoice;
  const balance = invoice.balance ?? "0";
  const form = useForm({ amount: /[1-9]/.test(balance) ? balance.replace("-", "") : "", date: "", note: "" });
  const request = { ...form.values, amount: isRefund ? opposite(form.values.amount) : form.values.amount };
  const { data: typed } = newPaymentSchema.safeParse(request);
  const cautions = typed
    ? paymentCautions({ type, issueDate, currency, balance }, { ...typed, date: typed.date ?? today })
    : [];
  async function record(): Promise<void> {
    await api("POST", `/invoices/${id}/payments`, request);
    close();
  }
  return (
    <Form form={form} onSubmit={record}>
      <FieldColumns>
        <DecimalField path="amount" currency={currency} label={`Amount in ${currency}`} />
        <TextField path="date" label="Date" type="date" hint="Left empty, it is today." />
      </FieldColumns>
      <TextField path="note" label="Note" />
      {cautions.length > 0 && (
        <Notice tone="warning">
          {cautions.map(({ message }) => (
            <p key={message}>{message}</p>
          ))}
        </Notice>
      )}
      <Submit>{isRefund ? "Record the refund" : "Record the payment"}</Submit>
    </Form>
  );
}

export function RecordPayment({ invoice }: { invoice: StoredInvoice }): ReactNode {
  const isRefund = invoice.balance?.startsWith("-") ?? false;
  const title = isRefund ? "Record a refund" : "Record a payment";
  return (
    <Dialog
      trigger={<Button>{title}</Button>}
      title={title}
      description={
        isRefund
          ? "Money that you have sent back to the customer."
          : "Money that has come in for this invoice."
      }
    >
      {(close) => <PaymentForm invoice={invoice} isRefund={isRefund} close={close} />}
    </Dialog>
  );
}

function CreditForm({ invoice: { id, currency } }: { invoice: StoredInvoice }): ReactNode {
  const router = useRouter();
  const form = useForm({ amount: "", notes: "" });
  async function draft(): Promise<void> {
    const creditNote = await api<StoredInvoice>("POST", `/invoices/${id}/credit-notes`, form.values);
    router.push(`/invoices/${creditNote.id}`);
  }
  return (
    <Form form={form} onSubmit={draft}>
      <DecimalField
        path="amount"
        currency={currency}
        label={`Amount in ${currency}, with VAT`}
        hint="Left empty, it is all that remains."
      />
      <TextArea path="notes" label="Reason" rows={2} hint="The customer reads this on the credit note." />
      <Submit>Draft the credit note</Submit>
    </Form>
  );
}

export function DraftCreditNote({ invoice }: { invoice: StoredInvoice }): ReactNode {
  return (
    <Dialog
      trigger={<Button>Credit</Button>}
      title={`Credit ${invoice.number}`}
      description="This makes a draft, whose lines you can still edit. It counts once you finalize it."
    >
      {() => <CreditForm invoice={invoice} />}
    </Dialog>
  );
}
