import { and, eq, getTableColumns, gte, isNotNull, isNull, lte, or } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { emails } from "@/db/schema/emails";
import { recurringInvoices, type RecurringRow } from "@/db/schema/getting-paid";
import { invoices } from "@/db/schema/invoices";
import { organizations } from "@/db/schema/organizations";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { whereActive } from "@/lib/accounts/organizations/status";
import { addDays, dateIn } from "@/lib/core/calendar";
import { ArveError } from "@/lib/core/errors";
import { whereCustomer } from "@/lib/directory/customers/customers";
import { type Context, within } from "@/lib/platform/context";
import { defineJob, defineScheduledJob, jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import type { Services } from "@/lib/platform/services";
import { withoutReference } from "@/lib/sales/invoices/copy-invoice";
import { insertDraft } from "@/lib/sales/invoices/drafts";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { whereInvoice } from "@/lib/sales/invoices/invoice-row";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { updateRecurring } from "./recurring-invoices";
import {
  BILL_RECURRING_JOB,
  enqueueBilling,
  firstPeriodFrom,
  isDueForBilling,
  lockRecurring,
  whereRecurring,
} from "./recurring-row";

const ISSUE_RECURRING_JOB = jobType(
  "issue-recurring",
  z.object({ invoiceId: z.string(), send: z.boolean() }),
);

async function enqueueDueBilling(services: Services): Promise<void> {
  const now = services.now();
  const { id, organizationId, nextDate, endDate, paused } = getTableColumns(recurringInvoices);
  const candidates = await services.db
    .select({ id, organizationId, nextDate, endDate, paused, timeZone: organizations.timeZone })
    .from(recurringInvoices)
    .innerJoin(organizations, eq(organizations.id, organizationId))
    // No time zone is more than a day ahead of UTC.
    .where(
      and(
        lte(nextDate, addDays(dateIn("UTC", now), 1)),
        eq(paused, false),
        whereActive(),
        or(isNull(endDate), gte(endDate, nextDate)),
      ),
    );
  for (const row of candidates) {
    const today = dateIn(row.timeZone, now);
    if (isDueForBilling(row, today)) await enqueueBilling(services.db, row, `bill ${row.id} ${today}`);
  }
}

async function isForArchivedCustomer(
  tx: Queryable,
  context: Context,
  { content }: RecurringRow,
): Promise<boolean> {
  if (!content.customerId) return false;
  const whereArchived = and(whereCustomer(context, content.customerId), isNotNull(customers.archivedAt));
  return (await tx.$count(customers, whereArchived)) > 0;
}

/** Called while the recurring invoice is locked, so that missed periods are numbered in their order. */
async function issueUnlessRefused(context: Context, invoiceId: string): Promise<void> {
  try {
    await finalizeInvoice(context, invoiceId);
  } catch (error) {
    // `issueRecurringJob` will be refused in the same way, and shows the cause on the invoice's page.
    if (!(error instanceof ArveError) || error.retryable) throw error;
  }
}

/** The draft and the move to the next period are one transaction under a lock, so no period is billed twice. */
function draftNextPeriod(context: Context, id: string): Promise<boolean> {
  return context.transaction(async (tx) => {
    const row = await lockRecurring(tx, context, id);
    if (!row || !isDueForBilling(row, todayOf(await loadOrganization(tx, context), context))) return false;
    if (await isForArchivedCustomer(tx, context, row)) {
      await updateRecurring(within(context, tx), id, { paused: true });
      return false;
    }
    const { id: invoiceId } = await insertDraft(within(context, tx), {
      ...row.content,
      // Release 0.1 stored the content with its invoice's reference.
      payment: withoutReference(row.content.payment),
      // The supply date tells the periods apart, when several are caught up on one day.
      supplyDate: row.nextDate,
    });
    await tx
      .update(recurringInvoices)
      .set({ nextDate: firstPeriodFrom(row, addDays(row.nextDate, 1)) })
      .where(whereRecurring(context, id));
    if (row.action !== "draft") {
      await issueUnlessRefused(within(context, tx), invoiceId);
      await enqueueJob(tx, context, {
        type: ISSUE_RECURRING_JOB,
        payload: { invoiceId, send: row.action === "send" },
        subjectId: invoiceId,
      });
    }
    return true;
  });
}

/** Works on the invoice under its lock, unless someone has deleted the draft meanwhile. */
function unlessDeleted(
  context: Context,
  invoiceId: string,
  work: (context: Context) => Promise<unknown>,
): Promise<void> {
  return context.transaction(async (tx) => {
    const [found] = await tx
      .select({ id: invoices.id })
      .from(invoices)
      .where(whereInvoice(context, invoiceId))
      // FOR UPDATE would also block making its customer link, and so deadlock with a person who is sending
      // it.
      .for("no key update");
    if (found) await work(within(context, tx));
  });
}

async function sendOnce(context: Context, invoiceId: string): Promise<void> {
  const whereAboutInvoice = and(
    eq(emails.organizationId, context.organizationId),
    eq(emails.subjectId, invoiceId),
    eq(emails.kind, "invoice"),
  );
  if ((await context.transaction(async (tx) => tx.$count(emails, whereAboutInvoice))) === 0)
    await sendInvoice(context, invoiceId, {});
}

export const findDueRecurringJob = defineScheduledJob({
  name: "find-due-recurring",
  title: "Looking for recurring invoices",
  everyMinutes: 30,
  steps: { find: enqueueDueBilling },
});

export const billRecurringJob = defineJob({
  type: BILL_RECURRING_JOB,
  title: "Drafting a recurring invoice",
  lane: "quick",
  steps: {
    async draft(context, { recurringId }) {
      while (await draftNextPeriod(context, recurringId));
    },
  },
});

/** A job of its own, so that a refusal leaves the draft, with the cause on its page, and holds up no later period. */
export const issueRecurringJob = defineJob({
  type: ISSUE_RECURRING_JOB,
  title: "Issuing a recurring invoice",
  lane: "quick",
  steps: {
    finalize: (context, { invoiceId }) =>
      unlessDeleted(context, invoiceId, (locked) => finalizeInvoice(locked, invoiceId)),
    async send(context, { invoiceId, send }) {
      if (send) await unlessDeleted(context, invoiceId, (locked) => sendOnce(locked, invoiceId));
    },
  },
});
