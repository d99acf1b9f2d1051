"use client";

import type { ReactNode } from "react";
import { decimal } from "@/lib/core/document/decimal";
import { dateField, decimalField } from "@/lib/core/document/fields";
import { hasRate, type Vat, VAT_CATEGORIES, type VatCategory } from "@/lib/core/document/vat";
import { vatRatesOn } from "@/lib/core/document/vat-rates";
import { formatDate } from "../format";
import { useOrganization } from "../shell/organization";
import { optionsOf } from "../ui/options";
import { SelectField } from "./choice-fields";
import { fieldText } from "./field";
import { DecimalField, TextField } from "./text-fields";
import { useFormState } from "./use-form";

/** The rates of the seller's country on the day of supply, until one of them is in the field at `path`. */
function RateSuggestions({ path, of }: { path: string; of: string }): ReactNode {
  const form = useFormState();
  const { seller, today } = useOrganization();
  const typedDate = [
    form.get("supplyDate"),
    form.get("precedingInvoice.issueDate"),
    form.get("issueDate"),
  ].find(Boolean);
  const date = dateField.safeParse(typedDate).data ?? today;
  const rates = vatRatesOn(seller.address.country, date);
  const typed = decimalField.safeParse(fieldText(form.get(path))).data;
  if (rates.length === 0 || rates.some((rate) => typed !== undefined && decimal(typed).eq(rate))) return null;

  return (
    <div
      role="group"
      aria-label={`Suggestions for the VAT ${of}`}
      className="order-last col-span-full flex flex-wrap items-center justify-end gap-1.5 text-xs text-muted"
    >
      Your country&apos;s rates on {formatDate(date)}:
      <span className="flex gap-1.5">
        {rates.map((rate) => (
          <button
            key={rate}
            type="button"
            className="h-6 rounded-full border border-edge px-2 font-medium text-ink hover:bg-sunken"
            onClick={(event) => {
              // The button is about to disappear, so move the keyboard focus to the field.
              event.currentTarget.form?.querySelector<HTMLElement>(`[name="${path}"]`)?.focus();
              form.set(path, rate);
            }}
          >
            {rate}%
          </button>
        ))}
      </span>
    </div>
  );
}

const CATEGORIES = optionsOf({
  S: "Taxable",
  Z: "Zero-rated",
  E: "Exempt",
  AE: "Reverse charge",
  K: "Intra-EU goods",
  G: "Export",
  O: "Outside scope",
  L: "IGIC",
  M: "IPSI",
} satisfies Record<VatCategory, string>);

interface VatFieldsProps {
  path: string;
  /** Ends the fields' names for a screen reader, as in "of line 2". */
  of: string;
  /** The label of choosing no VAT treatment, where that is allowed. */
  none?: string;
  /** Applies to the category field. */
  className?: string;
}

/** Renders its fields with no wrapper, as cells of the parent's grid. */
export function VatFields({ path, of, none, className }: VatFieldsProps): ReactNode {
  const form = useFormState();
  const vat = form.get(path) as Vat | undefined;

  function choose(value: string): void {
    const category = VAT_CATEGORIES.find((known) => known === value);
    form.set(path, category && { category, rate: hasRate(category) ? vat?.rate : undefined });
  }
  return (
    <>
      <SelectField
        path={`${path}.category`}
        label="VAT"
        fullLabel={`VAT ${of}`}
        options={CATEGORIES}
        none={none}
        className={className}
        onChoose={choose}
      />
      {vat && hasRate(vat.category) && (
        <DecimalField path={`${path}.rate`} isPercent label="Rate %" fullLabel={`Rate % ${of}`} />
      )}
      {vat?.category === "S" && <RateSuggestions path={`${path}.rate`} of={of} />}
      {(vat?.category === "E" || vat?.exemptionReason !== undefined) && (
        <TextField
          path={`${path}.exemptionReason`}
          label="Reason for the exemption"
          fullLabel={`Reason for the exemption ${of}`}
          className="order-last col-span-full"
        />
      )}
    </>
  );
}
