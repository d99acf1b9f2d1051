"use client";

import { type ReactNode, useState } from "react";
import { REPORT_TITLES, type ReportKind } from "@/lib/books/reports/schemas";
import { CustomerCombobox } from "../customers/customer-combobox";
import { SelectField } from "../form/choice-fields";
import { useFormState } from "../form/use-form";
import { optionsOf } from "../ui/options";

const HINTS: Record<ReportKind, string> = {
  vat: "VAT by rate, category and country, with intra-EU sales by VAT number.",
  "sales-ledger": "Every invoice and credit note of the period, with monthly subtotals.",
  receivables: "What each customer owed on a day, and how overdue it was.",
  statement: "One customer's account in their language, with a running balance.",
  bundle: "The archived PDFs of the period in one file, with a bookmark each.",
};

export interface SubjectValues {
  kind: ReportKind;
  customerId: string;
}

/** The form remembers the customer while another kind is chosen, and the request must not. */
export function subjectOf({ kind, customerId }: SubjectValues): SubjectValues {
  return { kind, customerId: kind === "statement" ? customerId : "" };
}

export function SubjectFields({ kind }: { kind: ReportKind }): ReactNode {
  const form = useFormState();
  const [name, setName] = useState("");
  const error = form.errorAt("customerId");
  function choose(customer: { id: string; name: string }): void {
    setName(customer.name);
    form.set("customerId", customer.id);
  }
  return (
    <>
      <SelectField path="kind" label="Report" options={optionsOf(REPORT_TITLES)} hint={HINTS[kind]} />
      {kind === "statement" && (
        <div>
          <p aria-hidden className="mb-1 text-xs font-medium">
            Customer
          </p>
          <CustomerCombobox
            text={name}
            onType={(typed) => choose({ id: "", name: typed })}
            onPick={choose}
            input={{
              name: "customerId",
              placeholder: "Find a customer",
              "aria-invalid": error !== undefined,
            }}
          />
          {error && <p className="mt-1 text-xs text-danger">{error}</p>}
        </div>
      )}
    </>
  );
}
