import { and, desc, eq, gte, lte, notExists, or, sql } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/client";
import { emails } from "@/db/schema/emails";
import { reminders } from "@/db/schema/getting-paid";
import { organizations } from "@/db/schema/organizations";
import { balances } from "@/db/schema/payments";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { whereActive } from "@/lib/accounts/organizations/status";
import { queueEmail } from "@/lib/accounts/outbox/queue-email";
import type { EmailRules } from "@/lib/accounts/outbox/send-email-job";
import { addDays, dateIn } from "@/lib/core/calendar";
import { type Context, within } from "@/lib/platform/context";
import { defineJob, defineScheduledJob, jobType } from "@/lib/platform/jobs/define-job";
import { enqueueJob } from "@/lib/platform/jobs/enqueue-job";
import type { Services } from "@/lib/platform/services";
import { loadIssued } from "@/lib/sales/invoices/invoice-row";
import { getReminderLetter, invoiceEmailRules } from "@/lib/sales/invoices/send-invoice";

const SEND_REMINDERS_JOB = jobType("send-reminders", z.object({}));

const FIRST_HOUR_OF_MORNING = 8;

async function startEachMorning(services: Services): Promise<void> {
  const now = services.now();
  const reminding = await services.db
    .select({ organizationId: organizations.id, timeZone: organizations.timeZone })
    .from(organizations)
    .where(and(whereActive(), sql`cardinality(${organizations.reminderDays}) > 0`));
  for (const { organizationId, timeZone } of reminding) {
    const hour = Number(now.toLocaleString("en", { timeZone, hour: "numeric", hourCycle: "h23" }));
    if (hour < FIRST_HOUR_OF_MORNING) continue;
    const uniqueKey = `remind ${organizationId} ${dateIn(timeZone, now)}`;
    await enqueueJob(services.db, { organizationId }, { type: SEND_REMINDERS_JOB, payload: {}, uniqueKey });
  }
}

/**
 * Unpaid invoices that have reached a reminder day since their last reminder. Several such days make one
 * reminder.
 */
function findUnreminded(context: Context): Promise<{ invoiceId: string }[]> {
  return context.transaction(async (tx) => {
    const organization = await loadOrganization(tx, context);
    const today = todayOf(organization, context);
    const { invoiceId, overdueAfter } = balances;
    const stepsPassed = organization.reminderDays.map((days) => {
      const since = and(
        eq(reminders.invoiceId, invoiceId),
        gte(reminders.date, sql`${overdueAfter} + ${days}::int`),
      );
      return and(
        lte(overdueAfter, addDays(today, -days)),
        notExists(tx.select().from(reminders).where(since)),
      );
    });
    if (stepsPassed.length === 0) return [];
    return tx
      .select({ invoiceId })
      .from(balances)
      .where(and(eq(balances.organizationId, organization.id), or(...stepsPassed)));
  });
}

async function lastRecipients(
  tx: Queryable,
  { organizationId }: Context,
  invoiceId: string,
): Promise<string[]> {
  const [last] = await tx
    .select({ letter: emails.letter })
    .from(emails)
    .where(and(eq(emails.organizationId, organizationId), eq(emails.subjectId, invoiceId)))
    .orderBy(desc(emails.id))
    .limit(1);
  return last?.letter.to ?? [];
}

async function remind(tx: Queryable, context: Context, invoiceId: string): Promise<void> {
  const { organizationId } = context;
  const date = todayOf(await loadOrganization(tx, context), context);
  const letter = await getReminderLetter(within(context, tx), invoiceId);
  if (!letter) return;
  const [firstToday] = await tx
    .insert(reminders)
    .values({ organizationId, invoiceId, date })
    .onConflictDoNothing()
    .returning();
  if (!firstToday) return;

  const row = await loadIssued(tx, context, invoiceId);
  // With no address on the customer, use the last email's recipients. Leave out the invoice's own address,
  // since it has been removed from the customer.
  const isCurrent = (address: string): boolean => address !== row.snapshot.invoice.buyer.email;
  const to =
    letter.to.length > 0 ? letter.to : (await lastRecipients(tx, context, invoiceId)).filter(isCurrent);
  if (to.length > 0)
    await queueEmail(tx, context, {
      kind: "reminder",
      subjectId: invoiceId,
      letter: { ...letter, to },
      attached: { invoiceId },
    });
  else
    await recordEvent(tx, context, {
      action: "reminder.skipped",
      subjectId: invoiceId,
      details: { cause: "The customer has no email address." },
    });
}

export const startRemindersJob = defineScheduledJob({
  name: "start-reminders",
  title: "Starting the day's reminders",
  everyMinutes: 30,
  steps: { start: startEachMorning },
});

export const sendRemindersJob = defineJob({
  type: SEND_REMINDERS_JOB,
  title: "Sending reminders",
  lane: "quick",
  steps: {
    async remind(context) {
      for (const { invoiceId } of await findUnreminded(context))
        await context.transaction((tx) => remind(tx, context, invoiceId));
    },
  },
});

export const reminderEmailRules: EmailRules = {
  ...invoiceEmailRules,
  refresh: async (context, { subjectId }) =>
    (await getReminderLetter(context, subjectId)) ?? { unwantedBecause: "The invoice was settled" },
};
