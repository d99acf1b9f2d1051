"use client";

import type { ReactNode } from "react";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import { type Customer, newCustomerSchema } from "@/lib/directory/customers/schemas";
import { api } from "../api";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { PartyFields } from "../form/party-fields";
import { IntegerField, LinesField } from "../form/text-fields";
import { changesTo, useForm } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { FieldColumns } from "../ui/card";
import { currencies, languages, optionsOf } from "../ui/options";

const E_INVOICE_FORMATS = optionsOf({
  ubl: "PDF and Peppol XML",
  xrechnung: "PDF and XRechnung XML",
  cii: "PDF and Factur-X XML",
} satisfies Record<XmlFormat, string>);

interface CustomerFormProps {
  /** The customer to edit. Without one, the form adds a customer. */
  customer?: Customer;
  name?: string;
  onSaved?(customer: Customer): void;
}

export function CustomerForm({ customer, name = "", onSaved }: CustomerFormProps): ReactNode {
  const { seller, paymentTermDays } = useOrganization();
  const form = useForm(
    customer
      ? Object.fromEntries(Object.entries(customer).filter(([field]) => field in newCustomerSchema.shape))
      : { name, address: { country: seller.address.country } },
    { refresh: customer !== undefined },
  );

  async function save(): Promise<void> {
    const path = customer && `/customers/${customer.id}`;
    const saved = await (path
      ? api<Customer>("PATCH", path, await changesTo(path, form))
      : api<Customer>("POST", "/customers", form.values));
    onSaved?.(saved);
  }
  return (
    <Form guarded form={form} onSubmit={save}>
      <PartyFields at="" />
      <hr />
      <LinesField
        path="ccEmails"
        label="Send copies to"
        hint="One address to a line. They get each invoice and reminder in copy."
      />
      <FieldColumns>
        <SelectField path="locale" label="Invoice language" options={languages} none="Your default" />
        <SelectField path="currency" label="Currency" options={currencies} none="Your default" />
        <IntegerField
          path="paymentTermDays"
          label="Payment term in days"
          placeholder={paymentTermDays?.toString()}
        />
        <SelectField
          path="eInvoiceFormat"
          label="E-invoice format"
          options={E_INVOICE_FORMATS}
          none="PDF with Factur-X inside"
        />
      </FieldColumns>
      {customer ? <Submit done="Saved">Save</Submit> : <Submit>Add customer</Submit>}
    </Form>
  );
}
