"use client";

import type { ReactNode } from "react";
import type { StoredInvoice } from "@/lib/invoices/schemas";
import { api } from "../api";
import { Form, Submit } from "../form/form";
import { DecimalField, TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { Button } from "../ui/button";
import { Columns } from "../ui/card";
import { Dialog } from "../ui/dialog";

interface PaymentFormProps {
  invoice: StoredInvoice;
  isRefund: boolean;
  close(): void;
}

/** People type a refund as the amount that they sent, and the API takes it as a negative payment. */
function opposite(amount: string): string {
  return amount.startsWith("-") ? amount.slice(1) : `-${amount}`;
}

function PaymentForm({ invoice: { id, balance, currency }, isRefund, close }: PaymentFormProps): ReactNode {
  const usual = balance && /[1-9]/.test(balance) ? balance.replace("-", "") : "";
  const form = useForm({ amount: usual, date: "", note: "" });
  async function record(): Promise<void> {
    const { amount } = form.values;
    await api("POST", `/invoices/${id}/payments`, {
      ...form.values,
      amount: isRefund ? opposite(amount) : amount,
    });
    close();
  }
  return (
    <Form form={form} onSubmit={record}>
      <Columns>
        <DecimalField path="amount" currency={currency} label={`Amount in ${currency}`} />
        <TextField path="date" label="Date" type="date" hint="Left empty, it is today." />
      </Columns>
      <TextField path="note" label="Note" />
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
