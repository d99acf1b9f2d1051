// To add a label: add its key to Term, EmailText or AccountTerm below, and its words to each file in translations/
// (tsc lists those that lack it; sr-Latn is derived from sr). Read it as `labelsFor(locale).terms.yourKey`.
import type { VatCategory } from "@/lib/core/document/vat";
import type { Unit } from "./units";

/** The words of a document in one language. Plain data: `{name}` marks where a value goes. */
export interface Labels {
  direction: "ltr" | "rtl";
  terms: Record<Term, string>;
  /** Abbreviated, so that one form suits every quantity. */
  units: Record<Unit, string>;
  /** A word or two that stands in for the rate. */
  vatCategories: Record<Exclude<VatCategory, "S">, string>;
  /** What Article 226(11) and (11a) of Directive 2006/112/EC want said when no VAT is charged. */
  vatNotes: Record<VatNote, string>;
  /** Whole sentences for mail to a customer. */
  email: Record<EmailText, string>;
  /** For a statement of account, and for the customer's own page. */
  account: Record<AccountTerm, string>;
}

export type VatNote = Exclude<VatCategory, "S" | "L" | "M"> | "domesticReverseCharge";

export type Term =
  | "invoice"
  | "creditNote"
  | "draft"
  | "page"
  | "buyer"
  | "vatId"
  | "registrationId"
  | "contact"
  | "issueDate"
  | "dueDate"
  | "supplyDate"
  | "buyerReference"
  | "precedingInvoice"
  | "currency"
  | "description"
  | "quantity"
  | "unit"
  | "unitPrice"
  | "vat"
  | "amount"
  | "allowance"
  | "charge"
  | "pricesIncludeVat"
  | "lineTotal"
  | "netTotal"
  | "grossTotal"
  | "includedVat"
  | "prepaid"
  | "rounding"
  | "amountDue"
  | "amountCredited"
  | "vatRate"
  | "taxableAmount"
  | "vatInCurrency"
  | "exchangeRate"
  | "paymentReference"
  | "scanToPay"
  | "notes";

export type EmailText =
  | "invoiceSubject"
  | "creditNoteSubject"
  | "reminderSubject"
  | "statementSubject"
  | "greeting"
  | "invoiceAttached"
  | "creditNoteAttached"
  | "statementAttached"
  | "dueOn"
  | "leftToPay"
  | "pastDue"
  | "nothingToPay"
  | "reminder"
  | "ignoreIfPaid"
  | "viewOnline"
  | "closing";

export type AccountTerm =
  | "statement"
  | "period"
  | "date"
  | "document"
  | "debit"
  | "credit"
  | "balance"
  | "openingBalance"
  | "closingBalance"
  | "payment"
  | "paymentReversal"
  | "refund"
  | "noEntries"
  | "contents"
  | "summary"
  | "open"
  | "paid"
  | "partlyPaid"
  | "overdue"
  | "credited"
  | "outstanding"
  | "overpaid"
  | "howToPay"
  | "payee"
  | "downloadPdf"
  | "downloadXml";
