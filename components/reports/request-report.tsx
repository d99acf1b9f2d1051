"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { type Report, REPORT_TITLES } from "@/lib/books/reports/schemas";
import type { ReportKind } from "@/lib/core/enums";
import { addDays, dateIn, firstOfMonth } from "@/lib/core/calendar";
import { api } from "../api";
import { CustomerCombobox } from "../customers/customer-combobox";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm, useFormState } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { FieldColumns } from "../ui/card";
import { Dialog } from "../ui/dialog";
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
export function toReportSubject({ kind, customerId }: SubjectValues): SubjectValues {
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

function usualPeriods(today: string): Record<string, [from: string, to: string]> {
  const current = (every: number): [string, string] => [firstOfMonth(today, { every }), today];
  const last = (every: number): [string, string] => [
    firstOfMonth(today, { every, ahead: -1 }),
    addDays(firstOfMonth(today, { every }), -1),
  ];
  return {
    "This month": current(1),
    "Last month": last(1),
    "Last quarter": last(3),
    "This year": current(12),
    "Last year": last(12),
  };
}

function RequestForm({ customerId }: { customerId?: string }): ReactNode {
  const router = useRouter();
  const today = dateIn(useOrganization().timeZone, new Date());
  const subject: SubjectValues = { kind: customerId ? "statement" : "vat", customerId: customerId ?? "" };
  const form = useForm(
    { ...subject, from: firstOfMonth(today, { every: customerId ? 12 : 1 }), to: today },
    { refresh: false },
  );
  const { kind, from, to } = form.values;
  const hasPeriod = kind !== "receivables";

  async function request(): Promise<void> {
    const { id } = await api<Report>("POST", "/reports", {
      ...toReportSubject(form.values),
      from: hasPeriod ? from : "",
      to,
    });
    router.push(`/reports/${id}`);
  }
  return (
    <Form form={form} onSubmit={request}>
      {!customerId && <SubjectFields kind={kind} />}
      <FieldColumns>
        {hasPeriod && <TextField path="from" label="From" type="date" />}
        <TextField path="to" label={hasPeriod ? "To" : "As of"} type="date" />
      </FieldColumns>
      {hasPeriod && (
        <div role="group" aria-label="Usual periods" className="flex flex-wrap gap-1.5">
          {Object.entries(usualPeriods(today)).map(([label, [first, last]]) => (
            <button
              key={label}
              type="button"
              aria-pressed={from === first && to === last}
              className="rounded-full bg-sunken px-2.5 py-1 text-xs font-medium text-muted hover:text-ink aria-pressed:bg-accent-soft aria-pressed:text-accent"
              onClick={() => {
                form.set("from", first);
                form.set("to", last);
              }}
            >
              {label}
            </button>
          ))}
        </div>
      )}
      <Submit>{customerId ? "Make the statement" : "Make the report"}</Submit>
    </Form>
  );
}

export function RequestReport(): ReactNode {
  return (
    <Dialog
      wide
      trigger={
        <Button variant="primary" icon={<Plus />}>
          New report
        </Button>
      }
      title="New report"
      description="It is made in the background, as a PDF."
    >
      {() => <RequestForm />}
    </Dialog>
  );
}

export function RequestStatement({ customerId }: { customerId: string }): ReactNode {
  return (
    <Dialog
      wide
      trigger={<Button>Statement</Button>}
      title="Statement of account"
      description="Their invoices, credit notes and payments, in their language. You can send it once it is made."
    >
      {() => <RequestForm customerId={customerId} />}
    </Dialog>
  );
}
