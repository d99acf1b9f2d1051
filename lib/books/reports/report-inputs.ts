import { and, eq, gte, inArray, lte, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { payments } from "@/db/schema/payments";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { ArveError } from "@/lib/core/errors";
import { getCustomer } from "@/lib/directory/customers/customers";
import type { Customer } from "@/lib/directory/customers/schemas";
import { type Context, within } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { movementsUntil, openItemsOn } from "./kinds/movements";
import { REPORT_LIMITS, type ReportScope } from "./schemas";

/**
 * Raise it when the reports' content or layout changes, so that older cached files and checkpoints are not
 * reused.
 */
export const REPORT_EDITION = 1;

/** What a report would be made from, found without reading its documents. */
export interface ReportInputs {
  organization: OrganizationRow;
  customer: Customer | undefined;
  /** An upper bound on the documents or entries to read, for the size limit and the progress bar. */
  entries: number;
  fingerprint: string;
}

function showsBalances({ kind }: ReportScope): boolean {
  return kind === "receivables" || kind === "statement";
}

/** The documents that a report covers. A report of balances needs all those before its period too. */
export function whereCovered({ organizationId }: Context, scope: ReportScope): SQL | undefined {
  const { from, to, customerId, invoiceIds } = scope;
  return and(
    eq(invoices.organizationId, organizationId),
    eq(invoices.status, "issued"),
    from && !showsBalances(scope) ? gte(invoices.issueDate, from) : undefined,
    lte(invoices.issueDate, to),
    customerId ? eq(invoices.customerId, customerId) : undefined,
    invoiceIds ? inArray(invoices.id, invoiceIds) : undefined,
  );
}

function countPayments(
  tx: Queryable,
  { organizationId }: Context,
  { to, customerId }: ReportScope,
): Promise<number> {
  const theirs = (id: string): SQL =>
    inArray(
      payments.invoiceId,
      tx.select({ id: invoices.id }).from(invoices).where(eq(invoices.customerId, id)),
    );
  const whereCounted = and(
    eq(payments.organizationId, organizationId),
    lte(payments.date, to),
    customerId ? theirs(customerId) : undefined,
  );
  return tx.$count(payments, whereCounted);
}

/**
 * The exact number of rows, which is slower to count. It is far below the upper bound when most of the
 * history is paid or precedes the period.
 */
function countRowsOfBalances(
  tx: Queryable,
  context: Context,
  { kind, from, to, customerId }: ReportScope,
): Promise<number> {
  return kind === "receivables"
    ? tx.$count(openItemsOn(context, to))
    : tx.$count(movementsUntil(context, to, customerId), sql`date >= ${from}`);
}

function checkSize({ kind }: ReportScope, entries: number): void {
  const [most, what] =
    kind === "bundle" ? [REPORT_LIMITS.bundle, "documents"] : [REPORT_LIMITS.entries, "entries"];
  if (entries <= most) return;
  const [has, limit] = [entries, most].map((count) => count.toLocaleString("en"));
  const advice =
    kind === "receivables" ? "Read the open invoices through the API instead." : "Choose a shorter period.";
  throw new ArveError(
    "render_limit_exceeded",
    `This report would have ${has} ${what}, and the largest has ${limit}. ${advice}`,
  );
}

/**
 * Loads what a report depends on, and refuses one that is too large. Documents and payments are only ever
 * added, so their counts in the fingerprint reveal any change.
 */
export async function loadReportInputs(
  tx: Queryable,
  context: Context,
  scope: ReportScope,
): Promise<ReportInputs> {
  const { kind, from, to, customerId, invoiceIds } = scope;
  const organization = await loadOrganization(tx, context);
  const customer = customerId ? await getCustomer(within(context, tx), customerId) : undefined;
  const documents = await tx.$count(invoices, whereCovered(context, scope));
  const paid = showsBalances(scope) ? await countPayments(tx, context, scope) : 0;

  let entries = kind === "statement" ? documents + paid : documents;
  if (entries > REPORT_LIMITS.entries && showsBalances(scope))
    entries = await countRowsOfBalances(tx, context, scope);
  checkSize(scope, entries);

  const { seller, payment, branding, locale, currency } = organization;
  const settings = { seller, payment, branding, locale, currency, customer };
  const fingerprint = sha256(
    JSON.stringify([REPORT_EDITION, kind, from, to, invoiceIds, documents, paid, settings]),
  );
  return { organization, customer, entries, fingerprint };
}
