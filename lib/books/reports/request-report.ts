import { and, eq, gt, inArray, not, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { memberships, users } from "@/db/schema/accounts";
import { invoices } from "@/db/schema/invoices";
import { reports } from "@/db/schema/reports";
import { fieldError, notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { type Context, within } from "@/lib/platform/context";
import { reuseFile } from "./report-file";
import { loadReportInputs } from "./report-inputs";
import { enqueueReport, finishReport, getReport } from "./reports";
import type { Report, ReportRequest, ReportScope } from "./schemas";

/** The daily limits on emails about requested reports, as fractions of the daily mail limit. */
const NOTICES = { ofOrganization: 1 / 5, ofRequester: 1 / 20 };

/** Past the limit a report is still made, and only the email is left out. */
async function mayNotify(tx: Queryable, context: Context, requestedBy: string): Promise<boolean> {
  const { organizationId, services } = context;
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`notices ${organizationId}`}, 0))`);
  const notices = await tx
    .select({ requestedBy: reports.requestedBy })
    .from(reports)
    .where(
      and(
        eq(reports.organizationId, organizationId),
        gt(reports.createdAt, sql`now() - interval '1 day'`),
        not(reports.isScheduled),
        sql`json_array_length(${reports.recipients}) > 0`,
      ),
    );
  const own = notices.filter((notice) => notice.requestedBy === requestedBy);
  const limit = services.settings.mailDailyLimit;
  return notices.length < limit * NOTICES.ofOrganization && own.length < limit * NOTICES.ofRequester;
}

/** Whom to email: the user who asked or, for an API key, the owners. */
async function requesters(tx: Queryable, { organizationId, actor }: Context): Promise<string[]> {
  const whereRequester = actor.type === "user" ? eq(users.id, actor.id) : eq(memberships.role, "owner");
  const rows = await tx
    .select({ email: users.email })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(and(eq(memberships.organizationId, organizationId), whereRequester));
  return rows.map(({ email }) => email);
}

async function issueDatesOf(tx: Queryable, { organizationId }: Context, ids: string[]): Promise<string[]> {
  const rows = await tx
    .select({ id: invoices.id, status: invoices.status, issueDate: invoices.issueDate })
    .from(invoices)
    .where(and(eq(invoices.organizationId, organizationId), inArray(invoices.id, ids)))
    .orderBy(invoices.issueDate);
  const found = new Set(rows.map(({ id }) => id));
  const unknown = ids.find((id) => !found.has(id));
  if (unknown) throw notFound(`invoice as ${unknown}`);
  const draft = rows.find(({ status }) => status === "draft");
  if (draft)
    throw fieldError("invoiceIds", `A draft has no archived file. Issue ${draft.id}, or leave it out.`);
  return rows.flatMap(({ issueDate }) => issueDate ?? []);
}

/** Normalizes the request, so that equivalent requests get the same fingerprint. */
async function scopeOfRequest(tx: Queryable, context: Context, request: ReportRequest): Promise<ReportScope> {
  const { kind, customerId = null } = request;
  const invoiceIds = request.invoiceIds ? [...new Set(request.invoiceIds)].sort() : null;
  const dates = invoiceIds ? await issueDatesOf(tx, context, invoiceIds) : [request.from, request.to];
  const [from = null, to] = [dates[0], dates.at(-1)];
  if (to === undefined) throw new Error("A validated request has a period or a selection.");
  return { kind, customerId, invoiceIds, from: kind === "receivables" ? null : from, to };
}

/** Answers at once: with a queued report, or with a ready one if its file is there already. */
export function requestReport(context: Context, request: ReportRequest): Promise<Report> {
  return context.transaction(async (tx) => {
    const scope = await scopeOfRequest(tx, context, request);
    const { fingerprint } = await loadReportInputs(tx, context, scope);
    const id = newId("rep");
    const { actor } = context;
    const requestedBy = actor.type === "api_key" ? `API key “${actor.name}”` : actor.name;
    const notify = request.notify && (await mayNotify(tx, context, requestedBy));
    await tx.insert(reports).values({
      id,
      organizationId: context.organizationId,
      ...scope,
      requestedBy,
      recipients: notify ? await requesters(tx, context) : [],
    });
    const fileId = await reuseFile(tx, context, fingerprint);
    await (fileId ? finishReport(tx, context, id, { fileId, reused: true }) : enqueueReport(tx, context, id));
    return getReport(within(context, tx), id);
  });
}
