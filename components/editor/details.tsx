"use client";

import type { ReactNode } from "react";
import { nationalCurrency } from "@/lib/core/document/currency";
import { requiredTaxCurrency } from "@/lib/core/document/requirements";
import type { Totals } from "@/lib/core/document/totals";
import { SelectField } from "../form/choice-fields";
import { unlessEmpty } from "../form/form-values";
import { BankFields } from "../form/party-fields";
import { DecimalField, IntegerField, TextField } from "../form/text-fields";
import type { FormState } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Card, FieldColumns } from "../ui/card";
import { Disclosure } from "../ui/disclosure";
import { Notice } from "../ui/notice";
import { currencies, languages, optionsOf } from "../ui/options";
import { type DraftValues, inCurrency } from "./draft-values";

const TYPES = optionsOf({ invoice: "Invoice", credit_note: "Credit note" });
const PAGE_SIZES = optionsOf({ A4: "A4", LETTER: "Letter" });

function ExchangeRate({ form, required }: { form: FormState<DraftValues>; required?: string }): ReactNode {
  const { currency, taxCurrency } = form.values;
  const national = nationalCurrency(useOrganization().seller.address.country);
  // Offered even where no rate is required, since the VAT report uses it to convert the sale.
  if (currency === national && !unlessEmpty(taxCurrency)) return null;
  return (
    <>
      {required && taxCurrency?.code !== required && (
        <Notice tone="warning">
          VAT charged in {currency} must also be shown in {required}. Choose it below, and give the rate.
        </Notice>
      )}
      <FieldColumns>
        <SelectField
          path="taxCurrency.code"
          label="Also show VAT in"
          options={currencies}
          none="No other currency"
          onChoose={(code) => form.set("taxCurrency", code ? { ...taxCurrency, code } : null)}
        />
        <DecimalField
          path="taxCurrency.rate"
          label="Exchange rate"
          hint={`${taxCurrency?.code ?? national} for one ${currency}.`}
        />
      </FieldColumns>
    </>
  );
}

export function DetailsCard({ form, totals }: { form: FormState<DraftValues>; totals?: Totals }): ReactNode {
  const { seller } = useOrganization();
  const { type, currency, secondLocale, pageSize, prepaidAmount, roundTo, roundingAmount, payment } =
    form.values;
  const hasOwnTerm = (form.values.paymentTermDays ?? "") !== "";
  const rareFields = [
    hasOwnTerm,
    secondLocale,
    prepaidAmount,
    roundTo,
    roundingAmount,
    unlessEmpty(payment),
    pageSize !== "A4",
  ];

  return (
    <Card title="Details">
      <FieldColumns>
        <TextField path="issueDate" label="Issue date" type="date" hint="Empty for the day of finalizing." />
        <TextField path="dueDate" label="Due date" type="date" hint="Empty to follow the payment term." />
        <TextField path="supplyDate" label="Supply date" type="date" hint="Empty if it is the issue date." />
        <TextField
          path="buyerReference"
          label="Customer's reference"
          hint="An e-invoice's buyer reference."
        />
        <SelectField path="locale" label="Language" options={languages} />
        <SelectField
          path="currency"
          label="Currency"
          options={currencies}
          onChoose={(code) => form.merge(inCurrency(code, form.values))}
        />
        {type === "credit_note" && (
          <>
            <TextField path="precedingInvoice.number" label="Corrects invoice" />
            <TextField path="precedingInvoice.issueDate" label="Which was issued on" type="date" />
          </>
        )}
      </FieldColumns>
      <ExchangeRate
        form={form}
        required={totals && requiredTaxCurrency(seller.address.country, currency, totals)}
      />
      <Disclosure summary="More options" inUse={rareFields.some(Boolean)}>
        <FieldColumns>
          <SelectField path="type" label="Kind of document" options={TYPES} />
          <SelectField path="secondLocale" label="Second language" options={languages} none="None" />
          <SelectField path="pageSize" label="Paper" options={PAGE_SIZES} />
          <DecimalField
            path="prepaidAmount"
            label="Paid in advance"
            hint="If it had its own invoice, deduct it as a line instead."
          />
          <DecimalField path="roundTo" label="Round the amount due to" placeholder="0.05" />
          <DecimalField path="roundingAmount" label="Or add a rounding of" />
          {type === "invoice" && (
            <IntegerField
              path="paymentTermDays"
              label="Payment term in days"
              hint="Empty for the usual term. A due date overrides it."
            />
          )}
          <TextField path="payment.reference" label="Payment reference" />
        </FieldColumns>
        <p className="-mb-2 text-xs text-muted">To be paid to another account than your usual one:</p>
        <BankFields />
      </Disclosure>
    </Card>
  );
}
