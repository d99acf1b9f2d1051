"use client";

import type { ReactNode } from "react";
import { hasRate, type Vat, VAT_CATEGORIES, type VatCategory } from "@/lib/core/document/vat";
import { SelectField } from "./choice-fields";
import { DecimalField, TextField } from "./text-fields";
import { useFormState } from "./use-form";
import { optionsOf } from "../ui/options";
import { RateSuggestions } from "../editor/rate-suggestions";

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
  /** Of the choice of category. */
  className?: string;
}

/** Cells of the grid that it is put in. */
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
