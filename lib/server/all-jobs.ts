import { sendAccountLinkJob } from "@/lib/accounts/auth/account-links";
import { sendInvitationJob } from "@/lib/accounts/members/invitations";
import { resendLinkJob } from "@/lib/accounts/outbox/requeue-unsent";
import { defineSendEmailJob } from "@/lib/accounts/outbox/send-email-job";
import { announceReportJob, statementEmailRules } from "@/lib/books/reports/email-report";
import { makeReportJob } from "@/lib/books/reports/make-report-job";
import { reportSchedulesJob } from "@/lib/books/reports/schedules";
import type { Job } from "@/lib/platform/jobs/define-job";
import { archiveInvoiceJob } from "@/lib/sales/invoices/archive-invoice";
import { invoiceEmailRules } from "@/lib/sales/invoices/send-invoice";
import {
  billRecurringJob,
  findDueRecurringJob,
  issueRecurringJob,
} from "@/lib/sales/recurring/recurring-jobs";
import { reminderEmailRules, sendRemindersJob, startRemindersJob } from "@/lib/sales/reminders";
import { sweepJob } from "./sweep-job";

/** A job runs only if it is in this list. */
const ALL_JOBS: Job[] = [
  archiveInvoiceJob,
  defineSendEmailJob({
    invoice: invoiceEmailRules,
    reminder: reminderEmailRules,
    statement: statementEmailRules,
    report: {},
  }),
  sendAccountLinkJob,
  makeReportJob,
  announceReportJob,
  reportSchedulesJob,
  findDueRecurringJob,
  billRecurringJob,
  issueRecurringJob,
  startRemindersJob,
  sendRemindersJob,
  sendInvitationJob,
  resendLinkJob,
  sweepJob,
];

export const JOBS: ReadonlyMap<string, Job> = new Map(ALL_JOBS.map((job) => [job.type.name, job]));
