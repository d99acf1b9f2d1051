import type { Queryable } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { creditorReferenceFor } from "@/lib/core/document/creditor-reference";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { formatNumber } from "@/lib/core/document/number-pattern";
import type { PaymentDetails } from "@/lib/core/document/party";
import { issuingFaults } from "@/lib/core/document/requirements";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { validationError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { creditNoteFaults } from "@/lib/sales/credit-notes/credited-invoice";
import { patternFor } from "@/lib/sales/numbering/series";
import { type PlaceInSeries, takeNumber } from "@/lib/sales/numbering/take-number";
import { bookDocument } from "@/lib/sales/payments/balances";
import { enqueueArchiving } from "./archive-invoice";
import { checkEInvoice, completeDraft } from "./complete-draft";
import { presentInvoice } from "./get-invoice";
import { type DraftRow, listedColumns, loadInvoice, requireVersion, whereInvoice } from "./invoice-row";
import type { StoredInvoice } from "./schemas";

/** Gives a draft its number and freezes it, all or nothing. An issued invoice is returned as it is. */
export function finalizeInvoice(
  context: Context,
  id: string,
  { version }: { version?: number } = {},
): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const row = await loadInvoice(tx, context, id, { lock: true });
    if (row.status === "draft") {
      requireVersion(row, version);
      await issue(tx, context, row);
    }
    return presentInvoice(tx, context, id);
  });
}

async function issue(tx: Queryable, context: Context, row: DraftRow): Promise<void> {
  const organization = await loadOrganization(tx, context, { lock: true });
  const { snapshot: completed, credited } = await completeDraft(tx, context, organization, row);
  const creditFaults = credited ? creditNoteFaults(completed, row.customerId, credited) : [];
  if (creditFaults.length > 0) throw validationError(creditFaults);

  const { customerId } = credited?.invoice ?? row;
  const faults = issuingFaults(completed.invoice, completed.calculation.totals);
  const eInvoice = await checkEInvoice(tx, context, customerId, completed);
  // Only a format that the customer has asked for can hold an invoice back.
  const unmet = eInvoice.format ? eInvoice.faults[eInvoice.format] : [];
  faults.push(...unmet.filter(({ path }) => !faults.some((fault) => fault.path === path)));
  if (faults.length > 0) throw validationError(faults);
  await checkPrintable(context, organization, completed);

  const { year, ...place } = await takeNumber(tx, organization, completed.invoice);
  const payment = issuedPayment(organization, completed.invoice, { year, sequence: place.sequence });
  const snapshot: Snapshot = {
    ...completed,
    eInvoice,
    hasOwnAccount: row.draft.payment?.iban ? true : undefined,
    invoice: { ...completed.invoice, number: place.number, payment },
  };

  await tx
    .update(invoices)
    .set({
      status: "issued",
      customerId,
      draft: null,
      snapshot,
      issuedAt: context.services.now(),
      ...place,
      ...listedColumns(snapshot.invoice, snapshot.calculation.totals),
    })
    .where(whereInvoice(context, row.id));
  await bookDocument(tx, context, { id: row.id, snapshot, credited: credited?.invoice });
  await recordEvent(tx, context, {
    action: "invoice.issued",
    subjectId: row.id,
    details: { number: place.number },
  });
  await enqueueArchiving(tx, context, row.id);
}

/** A worker lays the document out, with a stand-in for the number that it has yet to get. */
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

/** An invoice with an account to pay to and no reference gets an RF one, unless the organization wants none. */
export function issuedPayment(
  { creditorReferences }: OrganizationRow,
  { type, payment }: InvoiceOrDraft,
  { year, sequence }: Pick<PlaceInSeries, "year" | "sequence">,
): PaymentDetails | undefined {
  if (!creditorReferences || type !== "invoice" || !payment?.iban || payment.reference) return payment;
  return { ...payment, reference: creditorReferenceFor(year, sequence) };
}
