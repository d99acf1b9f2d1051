"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { api } from "../api";
import { CheckboxField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { unlessEmpty } from "../form/form-values";
import { BankFields, PartyFields } from "../form/party-fields";
import { changesTo, useForm } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Card } from "../ui/card";
import { Notice } from "../ui/notice";

export function CompanySettings(): ReactNode {
  const { seller, payment, creditorReferences } = useOrganization();
  const form = useForm({ seller, payment, creditorReferences });
  async function save(): Promise<unknown> {
    const changes = await changesTo("/organization", form);
    return api("PATCH", "/organization", {
      ...changes,
      payment: changes.payment && unlessEmpty(changes.payment),
    });
  }

  return (
    <Form guarded form={form} onSubmit={save}>
      {seller.address.lines.length === 0 && (
        <Notice>
          <p>
            An invoice must show your address, and your VAT or registration number. Fill them in, and then{" "}
            <Link href="/invoices/new" className="link">
              write your first invoice
            </Link>
            .
          </p>
        </Notice>
      )}
      <Card title="Company" description="Printed on invoices from now on. Those already issued never change.">
        <PartyFields at="seller." />
      </Card>
      <Card title="Bank account" description="Where your customers pay.">
        <BankFields />
        <CheckboxField
          path="creditorReferences"
          label="Give each invoice an RF reference"
          hint="It tells you which invoice a payment is for. One that you type on an invoice is kept."
        />
      </Card>
      <Submit done="Saved">Save</Submit>
    </Form>
  );
}
