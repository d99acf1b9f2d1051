"use client";

import { Repeat } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import type { Recurring } from "@/lib/sales/recurring/schemas";
import { api } from "../api";
import { CheckboxField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { formatDate, formatMoney } from "../format";
import { useCan } from "../shell/can";
import { Badge } from "../ui/badge";
import { Button, ButtonLink } from "../ui/button";
import { Confirm, Dialog } from "../ui/dialog";
import { EmptyState } from "../ui/empty-state";
import { PagedList } from "../ui/list";
import { PageHeader } from "../ui/page-header";
import { type ListColumn, RowButton } from "../ui/table";
import { INTERVAL_NAMES, RECURRING_ACTION_NAMES, RunningFields } from "./repeat-dialog";

function ChangeForm({ recurring, onSaved }: { recurring: Recurring; onSaved(): void }): ReactNode {
  const { id, action, endDate, status } = recurring;
  const form = useForm({ action, endDate, paused: status === "paused" });
  return (
    <Form form={form} onSubmit={() => api("PATCH", `/recurring-invoices/${id}`, form.values).then(onSaved)}>
      <RunningFields />
      <CheckboxField
        path="paused"
        label="Paused"
        hint="What falls within a pause is not billed afterwards."
      />
      <Confirm
        trigger={<Button className="justify-self-start">Stop for good</Button>}
        title="Stop this for good?"
        description="The invoices that it has made stay as they are."
        confirm="Stop"
        variant="danger"
        action={() => api("DELETE", `/recurring-invoices/${id}`)}
      />
      <Submit>Save</Submit>
    </Form>
  );
}

function ChangeRecurringDialog(recurring: Recurring): ReactNode {
  const { buyerName, interval, startDate } = recurring;
  if (!useCan("write")) return buyerName;
  return (
    <Dialog
      trigger={<RowButton>{buyerName}</RowButton>}
      title={buyerName}
      description={`${INTERVAL_NAMES[interval]} from ${formatDate(startDate)}.`}
    >
      {(close) => <ChangeForm recurring={recurring} onSaved={close} />}
    </Dialog>
  );
}

const COLUMNS: ListColumn<Recurring>[] = [
  { name: "Customer", fills: true, cell: (recurring) => <ChangeRecurringDialog {...recurring} /> },
  { name: "How often", secondary: true, cell: ({ interval }) => INTERVAL_NAMES[interval] },
  { name: "Each time", secondary: true, cell: ({ action }) => RECURRING_ACTION_NAMES[action] },
  {
    name: "Next",
    figures: true,
    cell: ({ nextDate, status }) =>
      nextDate ? formatDate(nextDate) : <Badge>{status === "paused" ? "Paused" : "Ended"}</Badge>,
  },
  { name: "Total", figures: true, cell: ({ grossTotal, currency }) => formatMoney(grossTotal, currency) },
];

export function RecurringList({ page }: { page: Page<Recurring> }): ReactNode {
  return (
    <>
      <PageHeader title="Recurring" />
      <PagedList
        label="Recurring invoices"
        page={page}
        columns={COLUMNS}
        empty={
          <EmptyState
            icon={<Repeat />}
            title="Nothing recurs yet"
            description="Open an invoice or a draft and choose Repeat, to bill it every week, month, quarter or year."
          >
            <ButtonLink href="/invoices">Go to the invoices</ButtonLink>
          </EmptyState>
        }
      />
    </>
  );
}
