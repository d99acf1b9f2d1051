"use client";

import type { ReactNode } from "react";
import { decimal } from "@/lib/core/document/decimal";
import { dateField, decimalField } from "@/lib/core/document/fields";
import { vatRatesOn } from "@/lib/core/document/vat-rates";
import { textOf } from "../form/field";
import { useFormState } from "../form/use-form";
import { formatDate } from "../format";
import { useOrganization } from "../shell/organization";

/** The rates of the seller's country on the day of supply, until one of them is in the field at `path`. */
export function RateSuggestions({ path, of }: { path: string; of: string }): ReactNode {
  const form = useFormState();
  const { seller, today } = useOrganization();
  const typedDate = [
    form.get("supplyDate"),
    form.get("precedingInvoice.issueDate"),
    form.get("issueDate"),
  ].find(Boolean);
  const date = dateField.safeParse(typedDate).data ?? today;
  const rates = vatRatesOn(seller.address.country, date);
  const typed = decimalField.safeParse(textOf(form.get(path))).data;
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
              // The button is about to vanish, and would take the keyboard's place in the form with it.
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
