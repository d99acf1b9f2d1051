"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Customer } from "@/lib/customers/schemas";
import { CustomerCombobox } from "../customers/customer-combobox";
import { CustomerForm } from "../customers/customer-form";
import { PartyFields } from "../form/party-fields";
import type { FormState } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { billedTo, type DraftValues } from "./draft-values";

function CustomerPicker({ error, onPick }: { error?: string; onPick(customer: Customer): void }): ReactNode {
  const [text, setText] = useState("");
  return (
    <div className="flex flex-wrap items-start gap-2">
      <div className="min-w-48 flex-1">
        <CustomerCombobox
          text={text}
          onType={setText}
          onPick={onPick}
          input={{ name: "buyer", placeholder: "Find a customer", "aria-invalid": error !== undefined }}
        />
        {error && <p className="mt-1 text-xs text-danger">Choose a customer, or add one.</p>}
      </div>
      <Dialog
        wide
        trigger={<Button icon={<Plus />}>New customer</Button>}
        title="New customer"
        description="They are saved for later invoices too."
      >
        {() => <CustomerForm name={text} onSaved={onPick} />}
      </Dialog>
    </div>
  );
}

export function Buyer({ form }: { form: FormState<DraftValues> }): ReactNode {
  const organization = useOrganization();
  const { buyer, customerId } = form.values;
  const setAll = (changes: Partial<DraftValues>): void =>
    Object.entries(changes).forEach(([path, value]) => form.set(path, value));

  if (!buyer) {
    return (
      <Card title="Bill to">
        <CustomerPicker
          error={form.errorAt("buyer")}
          onPick={(customer) => setAll(billedTo(customer, organization))}
        />
      </Card>
    );
  }
  const { lines, postalCode, city, country } = buyer.address;
  return (
    <Card
      title="Bill to"
      actions={<Button onClick={() => setAll({ buyer: null, customerId: null })}>Change</Button>}
    >
      {customerId ? (
        <div>
          <p className="font-medium">{buyer.name}</p>
          <p className="text-muted">
            {[...lines, [postalCode, city].join(" ").trim(), country].filter(Boolean).join(", ")}
          </p>
          <p className="text-muted">{buyer.vatId}</p>
        </div>
      ) : (
        <PartyFields at="buyer." />
      )}
    </Card>
  );
}
