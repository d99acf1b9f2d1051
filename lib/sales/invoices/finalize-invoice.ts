import { invoices } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { creditorReferenceFor } from "@/lib/core/document/creditor-reference";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { formatNumber } from "@/lib/core/document/number-pattern";
import type { PaymentDetails } from "@/lib/core/document/party";
import { issuingFaults } from "@/lib/core/document/requirements";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { eInvoiceStatusOf } from "@/lib/core/einvoice/faults";
import type { EInvoiceStatus } from "@/lib/core/einvoice/formats";
import { type FieldError, validationError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { creditNoteFaults } from "@/lib/sales/credit-notes/credited-invoice";
import { patternFor } from "@/lib/sales/numbering/series";
import { takeNumber } from "@/lib/sales/numbering/take-number";
import { bookDocument } from "@/lib/sales/payments/balances";
import { enqueueArchiving } from "./archive-invoice";
import { type CompletedDraft, completeDraft, findCustomerRow } from "./complete-draft";
import { presentInvoice, presentIssued } from "./get-invoice";
import { listedColumns, loadInvoice, requireVersion, whereInvoice } from "./invoice-row";
import type { StoredInvoice } from "./schemas";

/**
 * Issues a draft: checks it, gives it the next number and freezes it, all in one transaction.
 * An invoice that is already issued is returned as it is.
 */
export function finalizeInvoice(
  context: Context,
  id: string,
  { version }: { version?: number } = {},
): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    // 1. Lock the draft, and then the organization, so that its invoices are numbered one at a time.
    const row = await loadInvoice(tx, context, id, { lock: true });
    if (row.status === "issued") return presentInvoice(tx, context, row);
    requireVersion(row, version);
    const organization = await loadOrganization(tx, context, { lock: true });

    // 2. Fill in the seller, the dates and the bank account, and add it up.
    const customer = await findCustomerRow(tx, context, row.customerId);
    const completed = await completeDraft(tx, context, { organization, customer }, row.draft);
    const { invoice, calculation } = completed.snapshot;
    // A credit note goes to the customer of its invoice.
    const credited = completed.credited?.invoice;
    const { customerId } = credited ?? row;
    const recipient =
      customerId === row.customerId ? customer : await findCustomerRow(tx, context, customerId);
    const eInvoice = eInvoiceStatusOf(completed.snapshot, recipient?.eInvoiceFormat ?? null);

    // 3. Refuse it now or never: an issued invoice cannot be corrected.
    const faults = reasonsToRefuse(completed, row.customerId, eInvoice);
    if (faults.length > 0) throw validationError(faults);
    await checkPrintable(context, organization, completed.snapshot);

    // 4. Take the number. If anything below fails, the rollback gives it back.
    const { number, seriesId, sequence, year } = await takeNumber(tx, organization, invoice);

    // 5. Freeze all that the document shows. From here on a trigger refuses any change to the row.
    const snapshot: Snapshot = {
      ...completed.snapshot,
      eInvoice,
      hasOwnAccount: row.draft.payment?.iban ? true : undefined,
      invoice: { ...invoice, number, payment: paymentWithReference(organization, invoice, year, sequence) },
    };
    const frozen = {
      status: "issued" as const,
      issuedAt: context.services.now(),
      number,
      seriesId,
      sequence,
      customerId,
      draft: null,
      snapshot,
      ...listedColumns(snapshot.invoice, calculation.totals),
    };
    await tx.update(invoices).set(frozen).where(whereInvoice(context, id));

    // 6. Open its balance, record who issued it, and have its files archived.
    const balance = await bookDocument(tx, context, { id, snapshot, credited });
    await recordEvent(tx, context, { action: "invoice.issued", subjectId: id, details: { number } });
    await enqueueArchiving(tx, context, id, { isJustIssued: true });
    return presentIssued({ ...row, ...frozen }, balance, todayOf(organization, context));
  });
}

/** Why the draft cannot be issued: it does not fit the invoice that it credits, the law, or the customer's format. */
function reasonsToRefuse(
  { snapshot, credited }: CompletedDraft,
  customerId: string | null,
  eInvoice: EInvoiceStatus,
): FieldError[] {
  const creditFaults = credited ? creditNoteFaults(snapshot, customerId, credited) : [];
  if (creditFaults.length > 0) return creditFaults;
  const faults = issuingFaults(snapshot.invoice, snapshot.calculation.totals);
  // Only a format that the customer has asked for can hold an invoice back.
  const formatFaults = eInvoice.format ? eInvoice.faults[eInvoice.format] : [];
  return [...faults, ...formatFaults.filter(({ path }) => !faults.some((fault) => fault.path === path))];
}

/**
 * Has a worker lay the document out, with a sample number. No lock may be held meanwhile, so the transaction
 * is rolled back and runs again with the answer. If the document has changed by then, it is checked again.
 */
function checkPrintable(
  context: Context,
  organization: OrganizationRow,
  snapshot: Snapshot<InvoiceOrDraft>,
): Promise<void> {
  const { type, issueDate } = snapshot.invoice;
  const invoice = { ...snapshot.invoice, number: formatNumber(patternFor(organization, type), issueDate, 1) };
  return context.betweenAttempts(JSON.stringify([invoice, snapshot.branding]), () =>
    context.services.renderer.checkPrintable(context.organizationId, { ...snapshot, invoice }),
  );
}

/** An invoice with a bank account and no reference gets an RF reference, unless the organization wants none. */
function paymentWithReference(
  { creditorReferences }: OrganizationRow,
  { type, payment }: InvoiceOrDraft,
  year: number,
  sequence: number,
): PaymentDetails | undefined {
  if (!creditorReferences || type !== "invoice" || !payment?.iban || payment.reference) return payment;
  return { ...payment, reference: creditorReferenceFor(year, sequence) };
}
