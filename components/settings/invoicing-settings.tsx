"use client";

import type { ReactNode } from "react";
import { formatNumber, patternFault } from "@/lib/core/document/number-pattern";
import { api } from "../api";
import { CheckboxField, SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { changedFields } from "../form/form-values";
import { IntegerField, TextField } from "../form/text-fields";
import { useForm, useFormState } from "../form/use-form";
import { formatCount } from "../format";
import { useOrganization } from "../shell/organization";
import { Card, FieldColumns } from "../ui/card";
import { currencies, languages, timeZones } from "../ui/options";

const USUAL_DAYS = [1, 3, 7, 14, 30, 60];

function ReminderSettings(): ReactNode {
  const form = useFormState();
  const chosen = form.get("reminderDays") as number[];
  const offered = [...new Set([...USUAL_DAYS, ...chosen])].sort((a, b) => a - b);
  return (
    <Card
      title="Reminders"
      description="Emailed in the morning, in the invoice's language, until it is settled. An invoice that is already past a chosen day gets one at once."
    >
      <fieldset className="grid grid-cols-2 gap-2 @md:grid-cols-3">
        <legend className="mb-2 text-xs font-medium">Remind when an invoice is overdue by</legend>
        {offered.map((days) => (
          <label key={days} className="flex items-center gap-2.5">
            <input
              type="checkbox"
              className="size-4"
              checked={chosen.includes(days)}
              onChange={({ target }) =>
                form.set(
                  "reminderDays",
                  offered.filter((each) => (each === days ? target.checked : chosen.includes(each))),
                )
              }
            />
            {formatCount(days, "day")}
          </label>
        ))}
      </fieldset>
    </Card>
  );
}

export function InvoicingSettings(): ReactNode {
  const { locale, currency, timeZone, paymentTermDays, numbering, reminderDays, nextInvoiceNumber, today } =
    useOrganization();
  const form = useForm({ locale, currency, timeZone, paymentTermDays, numbering, reminderDays });
  const { pattern, creditNotePattern } = form.values.numbering;
  const example = (of: string): string => patternFault(of) ?? `Reads as ${formatNumber(of, today, 1)}`;
  const save = (): Promise<unknown> =>
    api("PATCH", "/organization", {
      ...changedFields(form.saved, form.values),
      numbering: changedFields(form.saved.numbering, form.values.numbering),
    });

  return (
    <Form guarded form={form} onSubmit={save}>
      <Card title="Defaults" description="A customer or a single invoice can have its own.">
        <FieldColumns>
          <SelectField path="locale" label="Invoice language" options={languages} />
          <SelectField path="currency" label="Currency" options={currencies} />
          <IntegerField path="paymentTermDays" label="Payment term in days" hint="Empty for no due date." />
          <SelectField path="timeZone" label="Time zone" options={timeZones} hint="Decides what day it is." />
        </FieldColumns>
      </Card>
      <Card title="Numbering" description={`The next invoice will be ${nextInvoiceNumber}.`}>
        <FieldColumns>
          <TextField path="numbering.pattern" label="Invoice numbers" hint={example(pattern)} />
          <TextField
            path="numbering.creditNotePattern"
            label="Credit note numbers"
            hint={example(creditNotePattern)}
          />
          <IntegerField
            path="numbering.startingNumber"
            label="Starting number"
            hint="To carry on from other software. Set it before the first invoice."
          />
        </FieldColumns>
        <CheckboxField path="numbering.resetYearly" label="Start again from 1 each year" />
        <p className="text-xs text-muted">
          {
            "{YYYY}, {YY} and {MM} come from the issue date. {NNNN} is the counter, with as many digits as Ns."
          }
        </p>
      </Card>
      <ReminderSettings />
      <Submit done="Saved">Save</Submit>
    </Form>
  );
}
