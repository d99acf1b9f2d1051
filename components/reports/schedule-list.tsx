"use client";

import { CalendarClock } from "lucide-react";
import type { ReactNode } from "react";
import type { ReportSchedule } from "@/lib/books/reports/schemas";
import { api } from "../api";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { formatDate } from "../format";
import { NoProviderNotice } from "../outbox/email-status";
import { Can } from "../shell/can";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Confirm, Dialog } from "../ui/dialog";
import { EmptyState } from "../ui/empty-state";
import { optionsOf } from "../ui/options";
import { type ListColumn, ListTable } from "../ui/table";
import { reportName } from "./report-status";
import { SubjectFields, type SubjectValues, toReportSubject } from "./request-report";

const FREQUENCIES = { monthly: "Monthly", quarterly: "Quarterly" };

function ScheduleForm({ close }: { close(): void }): ReactNode {
  const { timeZone } = useOrganization();
  const subject: SubjectValues = { kind: "vat", customerId: "" };
  const form = useForm({ ...subject, frequency: "monthly", recipients: "" });
  const save = (): Promise<void> =>
    api("POST", "/report-schedules", { ...form.values, ...toReportSubject(form.values) }).then(close);
  return (
    <Form form={form} onSubmit={save}>
      <NoProviderNotice />
      <SubjectFields kind={form.values.kind} />
      <SelectField
        path="frequency"
        label="How often"
        options={optionsOf(FREQUENCIES)}
        hint={`It is made when each period has ended in ${timeZone.replaceAll("_", " ")}.`}
      />
      <TextField path="recipients" label="Send to" hint="Put commas between addresses." />
      <Submit>Save the schedule</Submit>
    </Form>
  );
}

function StopSchedule({ id }: ReportSchedule): ReactNode {
  return (
    <Can do="write">
      <Confirm
        trigger={<Button>Stop</Button>}
        title="Stop this schedule?"
        description="The reports that it has made are kept."
        confirm="Stop the schedule"
        variant="danger"
        action={() => api("DELETE", `/report-schedules/${id}`)}
      />
    </Can>
  );
}

const COLUMNS: ListColumn<ReportSchedule>[] = [
  {
    name: "Report",
    fills: true,
    cell: (schedule) => (
      <>
        <span className="font-medium">{reportName(schedule)}</span>
        <p className="text-xs whitespace-normal text-muted">
          {FREQUENCIES[schedule.frequency]}, to {schedule.recipients.join(", ")}
        </p>
      </>
    ),
  },
  { name: "Next", secondary: true, figures: true, cell: ({ nextRunOn }) => formatDate(nextRunOn) },
  { name: "Actions", header: null, cell: (schedule) => <StopSchedule {...schedule} /> },
];

export function AddSchedule(): ReactNode {
  return (
    <Can do="write">
      <Dialog
        wide
        trigger={<Button icon={<CalendarClock />}>Schedule a report</Button>}
        title="Schedule a report"
        description="The recipients get a link to each one. A statement is attached instead."
      >
        {(close) => <ScheduleForm close={close} />}
      </Dialog>
    </Can>
  );
}

export function ScheduleList({ schedules }: { schedules: ReportSchedule[] }): ReactNode {
  return schedules.length > 0 ? (
    <ListTable label="Schedules" columns={COLUMNS} rows={schedules} />
  ) : (
    <EmptyState
      icon={<CalendarClock />}
      title="Nothing is scheduled"
      description="Have a report sent to your accountant after each month or quarter."
    />
  );
}
