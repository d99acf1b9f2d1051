import { and, eq, inArray, lt, notExists, sql } from "drizzle-orm";
import { accountLinks, sessions } from "@/db/schema/accounts";
import { archivedFiles, invoices } from "@/db/schema/invoices";
import { jobs } from "@/db/schema/jobs";
import { idempotencyKeys, rateLimits } from "@/db/schema/requests";
import { DAY_MS } from "@/lib/core/calendar";
import { enqueueArchiving } from "@/lib/sales/invoices/archive-invoice";
import type { Services } from "@/lib/platform/services";
import { defineScheduledJob } from "@/lib/platform/jobs/define-job";

const JOBS_KEPT_DAYS = 7;
const IDEMPOTENCY_KEYS_KEPT_DAYS = 30;

/** A failed job is left alone: it is on the dashboard, waiting for a person. */
async function archiveMissedInvoices({ db, log }: Services): Promise<void> {
  const whereHasJob = and(
    eq(jobs.subjectId, invoices.id),
    eq(jobs.name, "archive-invoice"),
    inArray(jobs.state, ["queued", "dispatched", "running", "failed"]),
  );
  const missed = await db
    .select({ id: invoices.id, organizationId: invoices.organizationId })
    .from(invoices)
    .where(
      and(
        eq(invoices.status, "issued"),
        notExists(
          db
            .select({ one: sql`1` })
            .from(archivedFiles)
            .where(and(eq(archivedFiles.invoiceId, invoices.id), eq(archivedFiles.format, "pdf"))),
        ),
        notExists(
          db
            .select({ one: sql`1` })
            .from(jobs)
            .where(whereHasJob),
        ),
      ),
    )
    .limit(10_000);
  if (missed.length > 0)
    log.warn({ count: missed.length }, "Issued invoices had no archived file and no job");
  for (const invoice of missed) await enqueueArchiving(db, invoice, invoice.id);
}

async function deleteExpiredRows(services: Services): Promise<void> {
  const { db } = services;
  const now = services.now();
  const daysAgo = (days: number): Date => new Date(now.getTime() - days * DAY_MS);
  await db
    .delete(jobs)
    .where(and(inArray(jobs.state, ["done", "dismissed"]), lt(jobs.dueAt, daysAgo(JOBS_KEPT_DAYS))));
  await db.delete(idempotencyKeys).where(lt(idempotencyKeys.createdAt, daysAgo(IDEMPOTENCY_KEYS_KEPT_DAYS)));
  await db.delete(sessions).where(lt(sessions.expiresAt, now));
  await db.delete(accountLinks).where(lt(accountLinks.expiresAt, now));
  await db.delete(rateLimits).where(lt(rateLimits.resetsAt, now));
}

/** Archives invoices that were missed, and deletes expired rows. Stuck jobs are the dispatcher's concern. */
export const sweepJob = defineScheduledJob({
  name: "sweep",
  title: "The sweep",
  everyMinutes: 30,
  steps: { "archive-what-was-missed": archiveMissedInvoices, "forget-what-has-expired": deleteExpiredRows },
});
