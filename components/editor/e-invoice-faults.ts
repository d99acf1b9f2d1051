import { takeSnapshot } from "@/lib/core/document/snapshot";
import { faultsIn } from "@/lib/core/einvoice/faults";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import { ArveError, type FieldError } from "@/lib/core/errors";
import { keepValidBuyer, keepValidDraft } from "@/lib/core/document/unfinished-draft";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import type { DraftValues } from "./draft-values";

/**
 * What finalizing would say of the values so far. Undefined while they cannot be added up, which the totals
 * report.
 */
export function findEInvoiceFaults(
  values: DraftValues,
  format: XmlFormat,
  { seller, payment, locale, currency, today }: Organization,
): FieldError[] | undefined {
  const buyer = keepValidBuyer(values.buyer, seller.address.country);
  const draft = keepValidDraft(values, { buyer, locale, currency });
  const invoice = {
    ...draft,
    number: null,
    seller,
    issueDate: draft.issueDate ?? today,
    payment: draft.payment?.iban || draft.type !== "invoice" ? draft.payment : payment,
  };
  try {
    return faultsIn(format, takeSnapshot(invoice));
  } catch (error) {
    if (error instanceof ArveError) return undefined;
    throw error;
  }
}
