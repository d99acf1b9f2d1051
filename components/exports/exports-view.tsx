"use client";

import type { ReactNode } from "react";
import { type ExportFormat, type MappingView, SYSTEMS } from "@/lib/books/exports/schemas";
import { firstOfMonth } from "@/lib/core/calendar";
import { SelectField } from "../form/choice-fields";
import { TextField } from "../form/text-fields";
import { FormContext, useForm } from "../form/use-form";
import { Card, FieldColumns } from "../ui/card";
import { DownloadButton } from "../ui/download-button";
import { optionsOf } from "../ui/options";
import { PageHeader } from "../ui/page-header";
import { MappingForm } from "./mapping-form";

const FORMATS: Record<ExportFormat, [label: string, hint: string]> = {
  xlsx: ["Excel workbook", "A row for each document and VAT rate, with real numbers and dates."],
  csv: ["CSV", "A row for each document and VAT rate."],
  json: ["JSON", "Every document whole, for a program."],
  datev: ["DATEV", "A Buchungsstapel. Several fiscal years come as a zip."],
  xero: ["Xero", "Import it as tax exclusive. Over 500 documents come as a zip."],
  quickbooks: [
    "QuickBooks Online",
    "Import it as tax exclusive, with dates as DD/MM/YYYY. It takes 100 invoices at a time and no credit notes, so those come apart in a zip, to be entered by hand.",
  ],
  netvisor: ["Netvisor", "A zip with a message for Netvisor's API for each document."],
  zip: ["Archive (zip)", "The archived PDFs and e-invoices, with an index and checksums."],
};

const FORMAT_OPTIONS = Object.entries(FORMATS).map(([value, [label]]) => ({ value, label }));
const DELIMITERS = optionsOf({ comma: "Commas: 1234.50", semicolon: "Semicolons: 1234,50" });

export function ExportsView({ today, view }: { today: string; view: MappingView }): ReactNode {
  const form = useForm<Record<"from" | "to" | "delimiter", string> & { format: ExportFormat }>({
    from: firstOfMonth(today),
    to: today,
    format: "xlsx",
    delimiter: "comma",
  });
  const { format } = form.values;
  const system = SYSTEMS.find((name) => name === format);
  const path = `/exports/accounting?${new URLSearchParams(form.values)}`;
  return (
    <>
      <PageHeader
        title="Exports"
        description="Issued invoices and credit notes, for your accountant. Drafts never count."
      />
      <div className="grid max-w-3xl grid-cols-1 gap-6">
        <Card>
          <FormContext value={form}>
            <FieldColumns>
              <TextField path="from" label="Issued from" type="date" />
              <TextField path="to" label="Issued to" type="date" />
              <SelectField path="format" label="Format" options={FORMAT_OPTIONS} />
              {(format === "csv" || format === "zip") && (
                <SelectField
                  path="delimiter"
                  label="Separator"
                  options={DELIMITERS}
                  hint="Excel in most of Europe wants semicolons."
                />
              )}
            </FieldColumns>
          </FormContext>
          <div className="flex flex-wrap items-center justify-between gap-3">
            <p className="min-w-0 flex-1 basis-56 text-muted">{FORMATS[format][1]}</p>
            {/* The key clears a refusal once the request or the mapping has changed. */}
            <DownloadButton key={path + JSON.stringify(view.mapping)} path={path} variant="primary">
              Download
            </DownloadButton>
          </div>
        </Card>
        {system ? (
          <MappingForm key={system} system={system} view={view} />
        ) : (
          <p className="text-muted">
            Choose DATEV, Xero, QuickBooks or Netvisor to set its accounts and tax codes.
          </p>
        )}
      </div>
    </>
  );
}
