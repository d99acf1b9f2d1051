import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { OrganizationRow } from "@/db/schema/organizations";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { addDays } from "@/lib/core/calendar";
import type { Draft } from "@/lib/core/document/draft";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { type Snapshot, takeSnapshot } from "@/lib/core/document/snapshot";
import { eInvoiceStatusOf } from "@/lib/core/einvoice/faults";
import type { EInvoiceStatus } from "@/lib/core/einvoice/formats";
import { whereCustomer } from "@/lib/directory/customers/customers";
import type { Context } from "@/lib/platform/context";
import {
  completeCreditNote,
  type CreditedInvoice,
  findCreditedInvoice,
  loadCredits,
} from "@/lib/sales/credit-notes/credited-invoice";
import type { DraftRow } from "./invoice-row";

export interface CompletedDraft {
  snapshot: Snapshot<InvoiceOrDraft>;
  /** For a credit note that corrects an invoice of ours. */
  credited?: CreditedInvoice;
}

/** The document that a draft would become if it were issued now, without its number. */
export async function completeDraft(
  tx: Queryable,
  context: Context,
  organization: OrganizationRow,
  { draft: { paymentTermDays, ...draft }, customerId }: Pick<DraftRow, "draft" | "customerId">,
): Promise<CompletedDraft> {
  const [customer] = customerId
    ? await tx.select().from(customers).where(whereCustomer(context, customerId))
    : [];
  const issueDate = draft.issueDate ?? todayOf(organization, context);
  // Nobody pays a credit note, so it takes neither a due date nor our bank account.
  const isPayable = draft.type === "invoice";
  const termDays = isPayable
    ? (paymentTermDays ?? customer?.paymentTermDays ?? organization.paymentTermDays)
    : null;
  // A draft that gives only a reference still wants the money in the organization's account.
  const usualPayment = isPayable && !draft.payment?.iban ? organization.payment : null;

  const document: InvoiceOrDraft = {
    number: null,
    seller: organization.seller,
    ...draft,
    issueDate,
    dueDate: draft.dueDate ?? (termDays === null ? undefined : addDays(issueDate, termDays)),
    payment: usualPayment
      ? { ...usualPayment, reference: draft.payment?.reference ?? usualPayment.reference }
      : draft.payment,
  };

  const corrected = await findCreditedInvoice(tx, context, draft);
  const credited = corrected && (await loadCredits(tx, corrected));
  const snapshot = credited ? completeCreditNote(document, credited) : takeSnapshot(document);
  return { snapshot: { ...snapshot, branding: organization.branding }, credited };
}

/** What a draft takes from its customer, or else from the organization, when it names none of its own. */
export async function draftDefaults(
  tx: Queryable,
  context: Context,
  customerId: string | null | undefined,
): Promise<Pick<Draft, "locale" | "currency"> & { usualTermDays: number | null }> {
  const organization = await loadOrganization(tx, context);
  const [customer] = customerId
    ? await tx.select().from(customers).where(whereCustomer(context, customerId))
    : [];
  return {
    locale: customer?.locale ?? organization.locale,
    currency: customer?.currency ?? organization.currency,
    usualTermDays: customer?.paymentTermDays ?? organization.paymentTermDays,
  };
}

/** The XML format that the customer wants now, and what stands in the way of each format under today's rules. */
export async function checkEInvoice(
  tx: Queryable,
  context: Context,
  customerId: string | null,
  snapshot: Snapshot<InvoiceOrDraft>,
): Promise<EInvoiceStatus> {
  const [customer] = customerId
    ? await tx
        .select({ format: customers.eInvoiceFormat })
        .from(customers)
        .where(whereCustomer(context, customerId))
    : [];
  return eInvoiceStatusOf(snapshot, customer?.format ?? null);
}
