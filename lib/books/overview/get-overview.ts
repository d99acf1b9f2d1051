import { and, desc, eq, gt, inArray, lt, notExists } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { emails } from "@/db/schema/emails";
import { invoices } from "@/db/schema/invoices";
import { balances } from "@/db/schema/payments";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { toEmail } from "@/lib/accounts/outbox/emails";
import type { Email } from "@/lib/accounts/outbox/schemas";
import { DAY_MS } from "@/lib/core/calendar";
import { type Context, within } from "@/lib/platform/context";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { selectSummaries } from "@/lib/sales/invoices/list-invoices";
import type { InvoiceSummary } from "@/lib/sales/invoices/schemas";
import { getOverviewFigures } from "@/lib/sales/payments/rollups";
import type { Overview } from "./schemas";

const SHOWN = 5;
const BOUNCES_SHOWN_MS = 30 * DAY_MS;

async function longestOverdue(
  tx: Queryable,
  { organizationId }: Context,
  today: string,
): Promise<InvoiceSummary[]> {
  const { invoiceId, overdueAfter } = balances;
  const oldest = await tx
    .select({ invoiceId })
    .from(balances)
    .where(and(eq(balances.organizationId, organizationId), lt(overdueAfter, today)))
    .orderBy(overdueAfter)
    .limit(SHOWN);
  const where = inArray(
    invoices.id,
    oldest.map((row) => row.invoiceId),
  );
  return selectSummaries(tx, { where, orderBy: [invoices.dueDate], limit: SHOWN, today });
}

async function unresolvedBounces(tx: Queryable, { organizationId, services }: Context): Promise<Email[]> {
  const later = alias(emails, "later");
  const whereLater = and(
    eq(later.organizationId, organizationId),
    eq(later.subjectId, emails.subjectId),
    gt(later.id, emails.id),
  );
  const since = new Date(services.now().getTime() - BOUNCES_SHOWN_MS);
  const rows = await tx
    .select()
    .from(emails)
    .where(
      and(
        eq(emails.organizationId, organizationId),
        gt(emails.bouncedAt, since),
        notExists(tx.select().from(later).where(whereLater)),
      ),
    )
    .orderBy(desc(emails.bouncedAt))
    .limit(SHOWN);
  return rows.map((row) => toEmail(row, "bounced"));
}

export function getOverview(context: Context): Promise<Overview> {
  return context.transaction(async (tx) => {
    const figures = await getOverviewFigures(within(context, tx));
    const { id, seller, payment } = await loadOrganization(tx, context);
    const [customer] = await tx
      .select({ id: customers.id })
      .from(customers)
      .where(eq(customers.organizationId, id))
      .limit(1);
    return {
      ...figures,
      attention: {
        overdue: await longestOverdue(tx, context, figures.today),
        bounces: await unresolvedBounces(tx, context),
        failedJobs: (await listJobs(within(context, tx), { status: "failed", limit: SHOWN })).data,
      },
      checklist: {
        company: seller.address.lines.length > 0 && (seller.vatId ?? seller.registrationId) !== undefined,
        bankAccount: payment?.iban !== undefined,
        customer: customer !== undefined,
        invoice: figures.currencies.length > 0,
      },
    };
  });
}
