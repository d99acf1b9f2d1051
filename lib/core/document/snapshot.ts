import type { EInvoiceStatus } from "@/lib/core/einvoice/formats";
import { validationError } from "@/lib/core/errors";
import { validate } from "@/lib/core/validate";
import type { Branding } from "./branding";
import { calculate } from "./calculate";
import { type Invoice, type InvoiceOrDraft, invoiceSchema } from "./invoice";
import { documentFaults } from "./requirements";
import { checkSize } from "./size";
import type { Calculation } from "./totals";

/** All that a document shows. Whatever prints or exports it reads these figures and adds up nothing. */
export interface Snapshot<Document extends InvoiceOrDraft = Invoice> {
  /** Stored snapshots keep their version for ever. Raise it for any change but a new optional field. */
  formatVersion: 1;
  invoice: Document;
  calculation: Calculation;
  /** Recorded at issue, so that it still describes the archived file after the e-invoice rules change. */
  eInvoice?: EInvoiceStatus;
  branding?: Branding;
  /** The draft named its bank account, and did not take the organization's. A copy then keeps it. */
  hasOwnAccount?: true;
  /** In a credit note for an invoice of ours: each VAT group's net amount before any rounding. */
  unroundedNets?: Record<string, string>;
}

export function takeSnapshot<Document extends InvoiceOrDraft>(invoice: Document): Snapshot<Document> {
  return { formatVersion: 1, invoice, calculation: calculate(invoice) };
}

/** For an invoice that comes whole, with its own number and seller, to be rendered and not stored. */
export function takeCheckedSnapshot(invoice: Invoice): Snapshot {
  checkSize(invoice);
  const faults = documentFaults(invoice);
  if (faults.length > 0) throw validationError(faults);
  return takeSnapshot(invoice);
}

/** Reads and checks a whole invoice given as JSON. */
export function readInvoice(input: unknown): Snapshot {
  return takeCheckedSnapshot(validate(invoiceSchema, input));
}
