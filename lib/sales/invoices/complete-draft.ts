import type { Queryable } from "@/db/client";
import { type CustomerRow, customers } from "@/db/schema/customers";
import type { StoredDraft } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { addDays } from "@/lib/core/calendar";
import type { Draft } from "@/lib/core/document/draft";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { type Snapshot, takeSnapshot } from "@/lib/core/document/snapshot";
import { whereCustomer } from "@/lib/directory/customers/customers";
import type { Context } from "@/lib/platform/context";
import {
  completeCreditNote,
  type CreditedInvoice,
  findCreditedInvoice,
  loadCredits,
} from "@/lib/sales/credit-notes/credited-invoice";

/** The records that a draft takes its defaults from. */
export interface DraftParties {
  organization: OrganizationRow;
  customer: CustomerRow | undefined;
}

export interface CompletedDraft extends DraftParties {
  snapshot: Snapshot<InvoiceOrDraft>;
  /** For a credit note that corrects an invoice of ours. */
  credited?: CreditedInvoice;
}

export async function findCustomerRow(
  tx: Queryable,
  context: Context,
  id: string | null,
): Promise<CustomerRow | undefined> {
  return id ? (await tx.select().from(customers).where(whereCustomer(context, id)))[0] : undefined;
}

export async function loadParties(
  tx: Queryable,
  context: Context,
  customerId: string | null,
): Promise<DraftParties> {
  return {
    organization: await loadOrganization(tx, context),
    customer: await findCustomerRow(tx, context, customerId),
  };
}

/** What a draft takes from its customer, or else from the organization, when it names none of its own. */
export function draftDefaults({
  organization,
  customer,
}: DraftParties): Pick<Draft, "locale" | "currency"> & { usualTermDays: number | null } {
  return {
    locale: customer?.locale ?? organization.locale,
    currency: customer?.currency ?? organization.currency,
    usualTermDays: customer?.paymentTermDays ?? organization.paymentTermDays,
  };
}

/** The document that a draft would become if it were issued now, without its number. */
export async function completeDraft(
  tx: Queryable,
  context: Context,
  parties: DraftParties,
  { paymentTermDays, ...draft }: StoredDraft,
): Promise<CompletedDraft> {
  const { organization } = parties;
  const issueDate = draft.issueDate ?? todayOf(organization, context);
  // Nobody pays a credit note, so it takes neither a due date nor our bank account.
  const isPayable = draft.type === "invoice";
  const termDays = isPayable ? (paymentTermDays ?? draftDefaults(parties).usualTermDays) : null;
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
  return { ...parties, snapshot: { ...snapshot, branding: organization.branding }, credited };
}
