"use client";

import type { ReactNode } from "react";
import {
  type AccountingSystem,
  type MappingView,
  NAMED_TREATMENTS,
  parseTreatment,
  SYSTEM_NAMES,
} from "@/lib/books/exports/schemas";
import type { VatCategory } from "@/lib/core/document/vat";
import { api } from "../api";
import { SelectField } from "../form/choice-fields";
import { fieldText } from "../form/field";
import { Form, Submit } from "../form/form";
import { valueAt } from "../form/form-values";
import { IntegerField, TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { formatVat } from "../format";
import { ReadOnlyUnlessCan } from "../shell/can";
import { Card, FieldColumns } from "../ui/card";
import { Notice } from "../ui/notice";

interface SystemWording {
  account: string;
  taxCode: string;
  advice: string;
  settings?: Record<string, string>;
}

const WORDING: Record<AccountingSystem, SystemWording> = {
  datev: {
    account: "Revenue account",
    taxCode: "Tax key",
    advice:
      "The account sets German VAT. Another member state's goes with tax key 10, which is for goods; electronic services have an account and key of their own.",
    settings: {
      chart: "Chart of accounts",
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
      "The product and each customer must exist in Netvisor. A customer's code is their registration or VAT number, or else their id in Arve.",
    settings: { productCode: "Product code" },
  },
};

const FIELDS = ["account", "taxCode"] as const;

const CHART_OPTIONS = [
  { value: "SKR03", label: "SKR 03" },
  { value: "SKR04", label: "SKR 04" },
];

function treatmentName(treatment: string): string {
  const { category, rate, country } = parseTreatment(treatment);
  const name = NAMED_TREATMENTS[treatment] ?? formatVat({ category: category as VatCategory, rate });
  return country ? `${name} to ${country}` : name;
}

export function MappingForm({
  system,
  view: { mapping, defaults, treatments },
}: {
  system: AccountingSystem;
  view: MappingView;
}): ReactNode {
  const { advice, settings = {}, ...labels } = WORDING[system];
  const fallbacks = { ...defaults[system], codes: treatments[system] };
  const refused = fallbacks.codes.filter(({ fault }) => fault).map(({ treatment }) => treatment);
  const codes = fallbacks.codes.map(
    ({ treatment }) => mapping[system].codes.find((own) => own.treatment === treatment) ?? { treatment },
  );
  const saved = { [system]: { ...mapping[system], codes } };
  const form = useForm(saved);
  const fieldAt = (path: string): { path: string; placeholder: string } => ({
    path: `${system}.${path}`,
    placeholder: fieldText(valueAt(fallbacks, path)),
  });
  const isDefault = (path: string): boolean =>
    fieldAt(path).placeholder !== "" && valueAt(saved[system], path) === undefined;
  const unconfirmed = [
    ...Object.entries(settings).flatMap(([path, label]) => (isDefault(path) ? label : [])),
    ...codes.flatMap(({ treatment }, index) =>
      !refused.includes(treatment) && FIELDS.some((field) => isDefault(`codes.${index}.${field}`))
        ? treatmentName(treatment)
        : [],
    ),
  ];

  return (
    <Card
      title={`Accounts and tax codes in ${SYSTEM_NAMES[system]}`}
      description="An empty field takes the default shown in it. A VAT rate appears here once you have invoiced it."
    >
      {refused.length > 0 && (
        <Notice tone="danger">
          Fill in {refused.map(treatmentName).join(", ")}. Until then an export with that VAT is refused, so
          that it is not booked as revenue.
        </Notice>
      )}
      {unconfirmed.length > 0 && (
        <Notice tone="warning">
          <p>Confirm these defaults with your accountant: {unconfirmed.join(", ")}.</p>
          <p>{advice}</p>
        </Notice>
      )}
      <ReadOnlyUnlessCan do="manage">
        <Form guarded form={form} onSubmit={() => api("PATCH", "/exports/mapping", form.values)}>
          {WORDING[system].settings && (
            <FieldColumns>
              {Object.entries(settings).map(([path, label]) => {
                if (path === "chart")
                  return (
                    <SelectField
                      key={path}
                      path="datev.chart"
                      label={label}
                      none="Default (SKR 03)"
                      options={CHART_OPTIONS}
                      hint="The default accounts follow it once it is saved."
                    />
                  );
                const Field = typeof valueAt(defaults[system], path) === "number" ? IntegerField : TextField;
                return <Field key={path} label={label} {...fieldAt(path)} />;
              })}
              {system === "netvisor" && (
                <TextField
                  path="netvisor.customerCode"
                  label="One code for all buyers with no number"
                  hint="Left empty, each has a code of its own."
                />
              )}
            </FieldColumns>
          )}
          {form.values[system]?.codes.map(({ treatment }, index) => (
            <div
              key={treatment}
              className="grid grid-cols-2 items-start gap-x-4 gap-y-2 border-t pt-4 @lg:grid-cols-3"
            >
              <h3 className="col-span-2 font-medium @lg:col-span-1 @lg:pt-7">{treatmentName(treatment)}</h3>
              {FIELDS.map((field) => (
                <TextField
                  key={field}
                  label={labels[field]}
                  fullLabel={`${labels[field]} for ${treatmentName(treatment)}`}
                  {...fieldAt(`codes.${index}.${field}`)}
                />
              ))}
              {refused.includes(treatment) &&
                form.get(`${system}.codes.${index}`) === valueAt(form.saved, `${system}.codes.${index}`) && (
                  <p className="col-span-2 text-xs text-danger @lg:col-start-2">
                    {fallbacks.codes[index]?.fault}
                  </p>
                )}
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
