import { sendAccountLinkJob } from "@/lib/auth/send-account-link-job";
import { sendEmailJob } from "@/lib/emails/send-email-job";
import { archiveInvoiceJob } from "@/lib/invoices/archive-invoice-job";
import type { Job } from "./define-job";
import { sweepJob } from "./sweep-job";

/** Stored jobs name these, so a name and its payload must keep working across releases. */
export const JOBS = {
  "archive-invoice": archiveInvoiceJob,
  "send-email": sendEmailJob,
  "send-account-link": sendAccountLinkJob,
  sweep: sweepJob,
};

export type JobName = keyof typeof JOBS;
export type PayloadOf<Name extends JobName> =
  (typeof JOBS)[Name] extends Job<infer Payload> ? Payload : never;

/** The minutes between runs. Each looks for whatever is due, so one run makes up for any that were missed. */
export const SCHEDULES: Partial<Record<JobName, number>> = {
  sweep: 30,
};

export function jobNamed(name: string): Job {
  const job = (JOBS as Record<string, Job>)[name];
  if (!job) throw new RangeError(`There is no job named ${name}.`);
  return job;
}
