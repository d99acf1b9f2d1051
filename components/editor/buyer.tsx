"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isIntraEuBusiness } from "@/lib/core/document/vat-id";
import { postalLines } from "@/lib/core/i18n/postal-lines";
import type { Customer } from "@/lib/directory/customers/schemas";
import { CustomerCombobox } from "../customers/customer-combobox";
import { CustomerForm } from "../customers/customer-form";
import { PartyFields } from "../form/party-fields";
import type { FormState } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { isTaxed, withoutVat } from "./convert-prices";
import { billedTo, type DraftValues, hasPrices, inCurrency } from "./draft-values";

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

export function BuyerCard({ form }: { form: FormState<DraftValues> }): ReactNode {
  const organization = useOrganization();
  const { buyer, customerId, currency } = form.values;
  const [usualCurrency, setUsualCurrency] = useState<string>();

  function pick(customer: Customer): void {
    form.merge(billedTo(customer, form.values));
    setUsualCurrency(customer.currency ?? organization.currency);
  }
  /** Also resets the language and currency that came from the customer. Typed prices keep their currency. */
  function clear(): void {
    const kept = hasPrices(form.values) ? currency : organization.currency;
    form.merge({
      buyer: null,
      customerId: null,
      locale: organization.locale,
      ...inCurrency(kept, form.values),
    });
  }

  if (!buyer) {
    return (
      <Card title="Bill to">
        <CustomerPicker error={form.errorAt("buyer")} onPick={pick} />
      </Card>
    );
  }
  return (
    <Card title="Bill to" actions={<Button onClick={clear}>Change</Button>}>
      {customerId ? (
        <div>
          <p className="font-medium">{buyer.name}</p>
          <p className="text-muted">{[...postalLines(buyer.address), buyer.address.country].join(", ")}</p>
          <p className="text-muted">{buyer.vatId}</p>
        </div>
      ) : (
        <PartyFields at="buyer." />
      )}
      {usualCurrency && usualCurrency !== currency && (
        <Notice>
          They are usually billed in {usualCurrency}, and this invoice is in {currency}.
        </Notice>
      )}
    </Card>
  );
}

export function ReverseChargeSuggestion({ form }: { form: FormState<DraftValues> }): ReactNode {
  const { seller } = useOrganization();
  const [declinedFor, setDeclinedFor] = useState<string>();
  const { type, buyer, lines } = form.values;
  // A credit note follows the invoice that it corrects.
  if (type !== "invoice" || !buyer || buyer.vatId === declinedFor) return null;
  if (!lines.some(isTaxed) || !isIntraEuBusiness(seller, buyer)) return null;

  const apply = (category: "AE" | "K"): void => form.merge(withoutVat(form.values, category));
  return (
    <Notice>
      <p>
        This is a business in another EU country. Services to it are usually reverse charged, and goods sent
        there are usually exempt.{form.values.pricesIncludeVat && " Either takes the VAT out of the prices."}
      </p>
      <div className="flex flex-wrap gap-2">
        <Button onClick={() => apply("AE")}>Use reverse charge</Button>
        <Button onClick={() => apply("K")}>These are goods</Button>
        <Button onClick={() => setDeclinedFor(buyer.vatId)}>Charge VAT</Button>
      </div>
    </Notice>
  );
}
