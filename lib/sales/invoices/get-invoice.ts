import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { auditEvents } from "@/db/schema/audit";
import { invoices } from "@/db/schema/invoices";
import { toAuditEvent } from "@/lib/accounts/audit/list-events";
import type { AuditEvent } from "@/lib/accounts/audit/schemas";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import type { Draft } from "@/lib/core/document/draft";
import { eInvoiceStatusOf } from "@/lib/core/einvoice/faults";
import type { Context } from "@/lib/platform/context";
import { loadBalance, settlementOf } from "@/lib/sales/payments/balances";
import { checkEInvoice, completeDraft } from "./complete-draft";
import { cautionsAbout } from "./draft-cautions";
import { type DraftRow, loadInvoice, whereInvoice } from "./invoice-row";
import type { StoredInvoice } from "./schemas";

async function presentDraft(
  tx: Queryable,
  context: Context,
  row: DraftRow,
): Promise<Draft & Pick<StoredInvoice, "number" | "seller" | "totals" | "eInvoice" | "cautions">> {
  const organization = await loadOrganization(tx, context);
  const completed = await completeDraft(tx, context, organization, row);
  const eInvoice = await checkEInvoice(tx, context, row.customerId, completed.snapshot);
  const cautions = await cautionsAbout(tx, organization, completed, todayOf(organization, context));
  const { invoice, calculation } = completed.snapshot;
  return {
    number: null,
    seller: invoice.seller,
    ...row.draft,
    totals: calculation.totals,
    eInvoice,
    cautions,
  };
}

/** A draft shows the company as it is now, and an issued invoice shows it as it was. */
export async function presentInvoice(tx: Queryable, context: Context, id: string): Promise<StoredInvoice> {
  const row = await loadInvoice(tx, context, id);
  const organization = await loadOrganization(tx, context);
  const balance = row.status === "issued" ? await loadBalance(tx, context, id) : null;
  const document =
    row.status === "issued"
      ? {
          ...row.snapshot.invoice,
          totals: row.totals,
          eInvoice: row.snapshot.eInvoice ?? eInvoiceStatusOf(row.snapshot, null),
          cautions: [],
        }
      : await presentDraft(tx, context, row);
  return {
    id,
    status: row.status,
    version: row.version,
    customerId: row.customerId,
    ...document,
    ...settlementOf(balance, todayOf(organization, context)),
    createdAt: row.createdAt.toISOString(),
    issuedAt: row.issuedAt?.toISOString() ?? null,
  };
}

/**
 * Presents a draft that was just saved. A credit note's totals depend on its invoice and are known only now,
 * so they are stored here for the lists.
 */
export async function presentSavedDraft(tx: Queryable, context: Context, id: string): Promise<StoredInvoice> {
  const draft = await presentInvoice(tx, context, id);
  if (draft.type === "credit_note")
    await tx.update(invoices).set({ totals: draft.totals }).where(whereInvoice(context, id));
  return draft;
}

export function getInvoice(context: Context, id: string): Promise<StoredInvoice> {
  return context.transaction((tx) => presentInvoice(tx, context, id));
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
