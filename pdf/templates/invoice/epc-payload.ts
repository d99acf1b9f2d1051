import { asCreditorReference } from "@/lib/core/document/creditor-reference";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { singleLine } from "../../engine/text/characters";

// The limits of the European Payments Council's guideline EPC069-12.
const MAX_BYTES = 331;
const MAX_NAME_LENGTH = 70;
const PAYABLE_AMOUNT = /^(?!0\.00)\d{1,9}\.\d\d$/;

/** What a banking app reads to fill in a SEPA transfer. Undefined if this document cannot be paid by one. */
export function epcPayload(invoice: InvoiceOrDraft, amountDue: string): string | undefined {
  const { type, currency, number, seller, payment: { iban, bic = "", reference } = {} } = invoice;
  if (type !== "invoice" || currency !== "EUR" || !iban || !PAYABLE_AMOUNT.test(amountDue)) return undefined;
  // A draft shows where its code will be, but nobody should be able to pay it.
  if (number === null) return "This is a draft. The issued invoice will have a payment code here.";

  const structured = reference && asCreditorReference(reference);
  const remittance = structured ? [structured] : ["", singleLine(reference ?? number)];
  // Shorten the name to fit EPC's 331 bytes; never the reference, which would then match no invoice.
  for (let name = [...singleLine(seller.name)].slice(0, MAX_NAME_LENGTH); name.length > 0; name.pop()) {
    const fields = ["BCD", "002", "1", "SCT", bic, name.join(""), iban, `EUR${amountDue}`, "", ...remittance];
    const payload = fields.join("\n");
    if (Buffer.byteLength(payload) <= MAX_BYTES) return payload;
  }
  return undefined;
}
