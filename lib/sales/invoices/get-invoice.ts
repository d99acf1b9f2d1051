import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { auditEvents } from "@/db/schema/audit";
import type { BalanceRow } from "@/db/schema/payments";
import { toAuditEvent } from "@/lib/accounts/audit/list-events";
import type { AuditEvent } from "@/lib/accounts/audit/schemas";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { eInvoiceStatusOf } from "@/lib/core/einvoice/faults";
import type { Context } from "@/lib/platform/context";
import { loadBalance, settlementOf } from "@/lib/sales/payments/balances";
import { type CompletedDraft, completeDraft, loadParties } from "./complete-draft";
import { cautionsAbout } from "./draft-cautions";
import { type DraftRow, type IssuedRow, loadInvoice } from "./invoice-row";
import type { StoredInvoice } from "./schemas";

export function getInvoice(context: Context, id: string): Promise<StoredInvoice> {
  return context.transaction(async (tx) => presentInvoice(tx, context, await loadInvoice(tx, context, id)));
}

export async function presentInvoice(
  tx: Queryable,
  context: Context,
  row: DraftRow | IssuedRow,
): Promise<StoredInvoice> {
  if (row.status === "draft") {
    const parties = await loadParties(tx, context, row.customerId);
    return presentDraft(tx, context, row, await completeDraft(tx, context, parties, row.draft));
  }
  const today = todayOf(await loadOrganization(tx, context), context);
  return presentIssued(row, await loadBalance(tx, context, row.id), today);
}

/** A draft shows the company as it is now. */
export async function presentDraft(
  tx: Queryable,
  context: Context,
  { id, status, version, customerId, draft, createdAt }: DraftRow,
  completed: CompletedDraft,
): Promise<StoredInvoice> {
  const { organization, customer, snapshot } = completed;
  const today = todayOf(organization, context);
  return {
    id,
    status,
    version,
    customerId,
    number: null,
    seller: snapshot.invoice.seller,
    ...draft,
    totals: snapshot.calculation.totals,
    eInvoice: eInvoiceStatusOf(snapshot, customer?.eInvoiceFormat ?? null),
    cautions: await cautionsAbout(tx, completed, today),
    ...settlementOf(null, today),
    createdAt: createdAt.toISOString(),
    issuedAt: null,
  };
}

/** An issued invoice shows the company as it was. */
export function presentIssued(
  { id, status, version, customerId, snapshot, totals, createdAt, issuedAt }: IssuedRow,
  balance: BalanceRow,
  today: string,
): StoredInvoice {
  return {
    id,
    status,
    version,
    customerId,
    ...snapshot.invoice,
    totals,
    eInvoice: snapshot.eInvoice ?? eInvoiceStatusOf(snapshot, null),
    cautions: [],
    ...settlementOf(balance, today),
    createdAt: createdAt.toISOString(),
    issuedAt: issuedAt.toISOString(),
  };
}

/** What has happened to an invoice, oldest first. */
export function getInvoiceTimeline(context: Context, id: string): Promise<AuditEvent[]> {
  return context.transaction(async (tx) => {
    await loadInvoice(tx, context, id);
    const rows = await tx
      .select()
      .from(auditEvents)
      .where(and(eq(auditEvents.organizationId, context.organizationId), eq(auditEvents.subjectId, id)))
      .orderBy(auditEvents.id);
    return rows.map((row) => toAuditEvent(context, row));
  });
}
