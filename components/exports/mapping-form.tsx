"use client";

import type { ReactNode } from "react";
import type { VatCategory } from "@/lib/document/vat";
import {
  type AccountingSystem,
  type MappingView,
  NAMED_TREATMENTS,
  SYSTEM_NAMES,
} from "@/lib/exports/schemas";
import { api } from "../api";
import { textOf } from "../form/field";
import { Form, Submit } from "../form/form";
import { valueAt } from "../form/paths";
import { IntegerField, TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { formatVat } from "../format";
import { ReadOnlyUnlessCan } from "../shell/can";
import { Card, Columns } from "../ui/card";
import { Notice } from "../ui/notice";

interface Wording {
  account: string;
  taxCode: string;
  advice: string;
  settings?: Record<string, string>;
}

const WORDING: Record<AccountingSystem, Wording> = {
  datev: {
    account: "Revenue account",
    taxCode: "Tax key",
    advice:
      "The accounts are from SKR 03, where the account sets the VAT. A rate other than 19% or 7% books no VAT until it has its own account or tax key.",
    settings: {
      adviserNumber: "Adviser number",
      clientNumber: "Client number",
      customerAccount: "Customers' account",
      fiscalYearStartMonth: "First month of the fiscal year",
    },
  },
  xero: {
    account: "Account code",
    taxCode: "Tax rate",
    advice: "A tax rate must be named exactly as it is in Xero.",
  },
  quickbooks: {
    account: "Product or service",
    taxCode: "Tax code",
    advice: "QuickBooks asks you to match each tax code as it imports.",
  },
  netvisor: {
    account: "Account",
    taxCode: "VAT code",
    advice:
      "The product and each customer must exist in Netvisor. A customer's code is their registration or VAT number.",
    settings: { productCode: "Product code", customerCode: "Code of a customer with no number" },
  },
};

function nameOf(treatment: string): string {
  const [category, rate = "0"] = treatment.split(" ");
  return NAMED_TREATMENTS[treatment] ?? formatVat({ category: category as VatCategory, rate });
}

export function MappingForm({
  system,
  view: { mapping, defaults },
}: {
  system: AccountingSystem;
  view: MappingView;
}): ReactNode {
  const { advice, settings = {}, ...labels } = WORDING[system];
  const codes = defaults[system].codes.map(
    ({ treatment }) => mapping[system].codes.find((own) => own.treatment === treatment) ?? { treatment },
  );
  const saved = { [system]: { ...mapping[system], codes } };
  const form = useForm(saved);
  const fieldAt = (path: string): { path: string; placeholder: string } => ({
    path: `${system}.${path}`,
    placeholder: textOf(valueAt(defaults[system], path)),
  });
  const isDefault = (path: string): boolean =>
    fieldAt(path).placeholder !== "" && valueAt(saved[system], path) === undefined;
  const unconfirmed = [
    ...Object.entries(settings).flatMap(([path, label]) => (isDefault(path) ? label : [])),
    ...codes.flatMap(({ treatment }, index) =>
      isDefault(`codes.${index}.account`) || isDefault(`codes.${index}.taxCode`) ? nameOf(treatment) : [],
    ),
  ];

  return (
    <Card
      title={`Accounts and tax codes in ${SYSTEM_NAMES[system]}`}
      description="An empty field takes the default shown in it. A VAT rate appears here once you have invoiced it."
    >
      {unconfirmed.length > 0 && (
        <Notice tone="warning">
          <p>Confirm these defaults with your accountant: {unconfirmed.join(", ")}.</p>
          <p>{advice}</p>
        </Notice>
      )}
      <ReadOnlyUnlessCan do="manage">
        <Form guarded form={form} onSubmit={() => api("PATCH", "/exports/mapping", form.values)}>
          {WORDING[system].settings && (
            <Columns>
              {Object.entries(settings).map(([path, label]) => {
                const Field = typeof valueAt(defaults[system], path) === "number" ? IntegerField : TextField;
                return <Field key={path} label={label} {...fieldAt(path)} />;
              })}
            </Columns>
          )}
          {form.values[system]?.codes.map(({ treatment }, index) => (
            <div
              key={treatment}
              className="grid grid-cols-2 items-start gap-x-4 gap-y-2 border-t pt-4 @lg:grid-cols-3"
            >
              <h3 className="col-span-2 font-medium @lg:col-span-1 @lg:pt-7">{nameOf(treatment)}</h3>
              {(["account", "taxCode"] as const).map((field) => (
                <TextField
                  key={field}
                  label={labels[field]}
                  fullLabel={`${labels[field]} for ${nameOf(treatment)}`}
                  {...fieldAt(`codes.${index}.${field}`)}
                />
              ))}
            </div>
          ))}
          {form.dirty && (
            <Notice tone="warning">Save the mapping, or a download will not use these changes.</Notice>
          )}
          <Submit done="Saved" variant="secondary">
            Save the mapping
          </Submit>
        </Form>
      </ReadOnlyUnlessCan>
    </Card>
  );
}
