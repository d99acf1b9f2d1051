import { sendAccountLinkJob } from "@/lib/accounts/auth/send-account-link-job";
import { resendLinkJob } from "@/lib/accounts/outbox/resend-unsent";
import { sendEmailJob } from "@/lib/accounts/outbox/send-email-job";
import { archiveInvoiceJob } from "@/lib/sales/invoices/archive/archive-invoice-job";
import { sendInvitationJob } from "@/lib/accounts/members/send-invitation-job";
import {
  billRecurringJob,
  findDueRecurringJob,
  issueRecurringJob,
} from "@/lib/sales/recurring/recurring-jobs";
import { sendRemindersJob, startRemindersJob } from "@/lib/sales/reminders/reminder-jobs";
import { announceReportJob } from "@/lib/books/reports/announce-report-job";
import { makeReportJob } from "@/lib/books/reports/make-report-job";
import { tendReportsJob } from "@/lib/books/reports/tend-reports-job";
import type { Job } from "@/lib/platform/jobs/define-job";
import { sweepJob } from "./sweep-job";

/** Stored jobs name these, so a name and its payload must keep working across releases. */
export const JOBS = {
  "archive-invoice": archiveInvoiceJob,
  "send-email": sendEmailJob,
  "send-account-link": sendAccountLinkJob,
  "make-report": makeReportJob,
  "announce-report": announceReportJob,
  "tend-reports": tendReportsJob,
  "find-due-recurring": findDueRecurringJob,
  "bill-recurring": billRecurringJob,
  "issue-recurring": issueRecurringJob,
  "start-reminders": startRemindersJob,
  "send-reminders": sendRemindersJob,
  "send-invitation": sendInvitationJob,
  "resend-link": resendLinkJob,
  sweep: sweepJob,
};

export type JobName = keyof typeof JOBS;
export type PayloadOf<Name extends JobName> =
  (typeof JOBS)[Name] extends Job<infer Payload> ? Payload : never;

/** The minutes between runs. Each looks for whatever is due, so one run makes up for any that were missed. */
export const SCHEDULES: Partial<Record<JobName, number>> = {
  sweep: 30,
  "find-due-recurring": 30,
  "start-reminders": 30,
  "tend-reports": 15,
};

export function jobNamed(name: string): Job {
  const job = (JOBS as Record<string, Job>)[name];
  if (!job) throw new RangeError(`There is no job named ${name}.`);
  return job;
}
