import type { Queryable } from "@/db/client";
import { todayOf } from "@/lib/accounts/organizations/load-organization";
import { DAY_MS } from "@/lib/core/calendar";
import { draftSchema, type InvoiceContent, paymentTermDaysField } from "@/lib/core/document/draft";
import { parseStored } from "@/lib/core/document/fields";
import type { PaymentDetails } from "@/lib/core/document/party";
import { ArveError } from "@/lib/core/errors";
import { type Context, within } from "@/lib/platform/context";
import { draftDefaults, loadParties } from "./complete-draft";
import { createDraft } from "./drafts";
import { type DraftRow, type IssuedRow, loadInvoice } from "./invoice-row";
import type { StoredInvoice } from "./schemas";

const contentSchema = draftSchema
  .omit({
    issueDate: true,
    dueDate: true,
    supplyDate: true,
    precedingInvoice: true,
    taxCurrency: true,
    prepaidAmount: true,
    roundingAmount: true,
  })
  .strip();

/** A payment reference belongs to one invoice, so a copy takes only the bank account. */
export function withoutReference(payment: PaymentDetails | undefined): PaymentDetails | undefined {
  return payment?.iban ? { ...payment, reference: undefined } : undefined;
}

/** The invoice's payment term, if it is not the usual one. A copy with no term follows later changes to that. */
async function ownTermDays(
  tx: Queryable,
  context: Context,
  row: DraftRow | IssuedRow,
): Promise<number | undefined> {
  if (!row.dueDate) return row.draft?.paymentTermDays;
  const parties = await loadParties(tx, context, row.customerId);
  const issueDate = row.issueDate ?? todayOf(parties.organization, context);
  const days = (Date.parse(row.dueDate) - Date.parse(issueDate)) / DAY_MS;
  const { usualTermDays } = draftDefaults(parties);
  // A due date that is already past on the day of issue is no term.
  return days === usualTermDays ? undefined : paymentTermDaysField.safeParse(days).data;
}

/**
 * What a copy takes from an invoice: not its dates, exchange rate, advance or payment reference. If the bank
 * account was the organization's, the copy gets the account of its own day of issue.
 */
export async function copyContent(
  tx: Queryable,
  context: Context,
  row: DraftRow | IssuedRow,
): Promise<InvoiceContent> {
  const { buyer, payment, ...content } = parseStored(
    contentSchema,
    row.status === "issued" ? row.snapshot.invoice : row.draft,
  );
  const hasOwnAccount = row.status === "draft" || row.snapshot.hasOwnAccount;
  return {
    ...content,
    ...(row.customerId ? { customerId: row.customerId } : { buyer }),
    payment: hasOwnAccount ? withoutReference(payment) : undefined,
    paymentTermDays: await ownTermDays(tx, context, row),
  };
}

/** A new draft that sells the same to the same customer. */
export function duplicateInvoice(context: Context, id: string): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const row = await loadInvoice(tx, context, id);
    if (row.type === "invoice") return createDraft(within(context, tx), await copyContent(tx, context, row));
    throw new ArveError("conflict", "A credit note cannot be duplicated. Draft one from its invoice.");
  });
}
