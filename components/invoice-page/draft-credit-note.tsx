"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { api } from "../api";
import { Form, Submit } from "../form/form";
import { DecimalField, TextArea } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";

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
