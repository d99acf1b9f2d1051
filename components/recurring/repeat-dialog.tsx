"use client";

import { Repeat } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Interval, RecurringAction } from "@/lib/core/enums";
import { api } from "../api";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { optionsOf } from "../ui/options";

export const INTERVAL_NAMES: Record<Interval, string> = {
  week: "Every week",
  month: "Every month",
  quarter: "Every quarter",
  year: "Every year",
};
export const RECURRING_ACTION_NAMES: Record<RecurringAction, string> = {
  draft: "Draft it",
  issue: "Issue it",
  send: "Issue and send it",
};

/** The fields that can still be changed after a recurring invoice has started. */
export function RunningFields(): ReactNode {
  return (
    <>
      <TextField path="endDate" label="Until" type="date" hint="Empty to go on until you stop it." />
      <SelectField path="action" label="Each time" options={optionsOf(RECURRING_ACTION_NAMES)} />
    </>
  );
}

function RepeatForm({ invoiceId }: { invoiceId: string }): ReactNode {
  const router = useRouter();
  const form = useForm({ invoiceId, interval: "month", startDate: "", action: "draft" }, { refresh: false });
  return (
    <Form
      form={form}
      onSubmit={() => api("POST", "/recurring-invoices", form.values).then(() => router.push("/recurring"))}
    >
      <SelectField path="interval" label="How often" options={optionsOf(INTERVAL_NAMES)} />
      <TextField
        path="startDate"
        label="First on"
        type="date"
        hint="The 31st falls on the last day of a shorter month."
      />
      <RunningFields />
      <Submit>Start repeating</Submit>
    </Form>
  );
}

export function RepeatDialog({ invoiceId }: { invoiceId: string }): ReactNode {
  return (
    <Dialog
      trigger={<Button aria-label="Repeat" icon={<Repeat />} />}
      title="Repeat this invoice"
      description="Each time makes a new invoice with the lines that this one has now."
    >
      {() => <RepeatForm invoiceId={invoiceId} />}
    </Dialog>
  );
}
