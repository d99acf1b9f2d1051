import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { OrganizationRow } from "@/db/schema/organizations";
import { addDays } from "@/lib/core/calendar";
import type { Context } from "@/lib/platform/context";
import {
  applyToInvoice,
  type CreditedInvoice,
  findCreditedInvoice,
  withCredits,
} from "@/lib/sales/credit-notes/credited-invoice";
import { whereCustomer } from "@/lib/directory/customers/customers";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { type Snapshot, takeSnapshot } from "@/lib/core/document/snapshot";
import { todayOf } from "@/lib/accounts/organizations/load-organization";
import type { DraftRow } from "./load-invoice";

export interface CompletedDraft {
  snapshot: Snapshot<InvoiceOrDraft>;
  /** For a credit note that corrects an invoice of ours. */
  credited?: CreditedInvoice;
}

/** The document that a draft would become if it were issued now, but for its number. */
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
  const payable = draft.type === "invoice";
  const termDays = payable
    ? (paymentTermDays ?? customer?.paymentTermDays ?? organization.paymentTermDays)
    : null;
  // A draft that gives only a reference still wants the money in the organization's account.
  const usualPayment = payable && !draft.payment?.iban ? organization.payment : null;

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
  const credited = corrected && (await withCredits(tx, corrected));
  const snapshot = credited ? applyToInvoice(document, credited) : takeSnapshot(document);
  return { snapshot: { ...snapshot, branding: organization.branding }, credited };
}
