import { allocate } from "@/lib/core/document/vat-groups";
import { type Decimal, ZERO } from "@/lib/core/document/decimal";
import { type Draft, draftSchema } from "@/lib/core/document/draft";
import { parseStored } from "@/lib/core/document/fields";
import type { Invoice, Line } from "@/lib/core/document/invoice";
import { Money } from "@/lib/core/document/money";
import { checkSize } from "@/lib/core/document/size";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Totals } from "@/lib/core/document/totals";
import type { Vat } from "@/lib/core/document/vat";
import { ArveError, fieldError, validationError } from "@/lib/core/errors";
import { labelsFor } from "@/lib/core/i18n/labels";
import { type Context, within } from "@/lib/platform/context";
import { chooseBuyer, insertDraft } from "@/lib/sales/invoices/drafts";
import { loadIssued } from "@/lib/sales/invoices/invoice-row";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { leftToCredit, type LeftToCredit, vatOfGroup } from "./calculate-credit";
import { taxIdentityOf } from "./credit-faults";
import { completeCreditNote, creditNoteFaults, loadCredits } from "./credited-invoice";
import type { NewCreditNote } from "./schemas";

// How the invoice was to be paid does not carry over. An advance is then owed back like any payment.
const NOT_INHERITED = {
  dueDate: undefined,
  payment: undefined,
  prepaidAmount: undefined,
  roundTo: undefined,
  roundingAmount: undefined,
};

/** The checks here give an early answer. Finalizing makes them again, under the organization's lock. */
export function draftCreditNote(
  context: Context,
  invoiceId: string,
  request: NewCreditNote,
): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const row = await loadIssued(tx, context, invoiceId);
    const { snapshot, customerId } = row;
    const { type, number, issueDate, seller } = snapshot.invoice;
    if (type === "credit_note") throw new ArveError("conflict", `${number} is itself a credit note.`);

    const credited = await loadCredits(tx, row);
    const credits = credited.credits.map(({ totals }) => totals);
    const draft: Draft = {
      ...parseStored(draftSchema.strip(), snapshot.invoice),
      ...NOT_INHERITED,
      ...creditContent(snapshot, credits, request),
      type: "credit_note",
      precedingInvoice: { number, issueDate },
      issueDate: request.issueDate,
      notes: request.notes,
    };
    if (request.lines) checkSize(draft);
    const note = { ...draft, number: null, seller, issueDate: draft.issueDate ?? issueDate };
    const faults = creditNoteFaults(completeCreditNote(note, credited), customerId, credited);
    if (faults.length > 0) throw validationError(faults);

    // The customer's present details are used, unless they would move the sale to another VAT number or country.
    const { buyer: present } = await chooseBuyer(tx, context, { customerId });
    const isSame = customerId && present && taxIdentityOf(present) === taxIdentityOf(draft.buyer);
    return insertDraft(within(context, tx), isSame ? { ...draft, customerId, buyer: undefined } : draft);
  });
}

type CreditedItems = Pick<
  Draft,
  "lines" | "allowances" | "charges" | "pricesIncludeVat" | "roundTo" | "roundingAmount"
>;

/** A line for each VAT group. Prices include VAT, since net prices cannot reach every total to the cent. */
function linesByVat(invoice: Invoice, groups: Vat[], amounts: Decimal[]): CreditedItems {
  const lines = groups.map((group, index): Line => ({
    description: `${labelsFor(invoice.locale).terms.invoice} ${invoice.number}`,
    quantity: "1",
    unit: "C62",
    unitPrice: new Money(invoice.currency).write(amounts[index] ?? ZERO),
    baseQuantity: "1",
    vat: vatOfGroup(invoice, group),
    allowances: [],
    charges: [],
  }));
  return { lines, allowances: [], charges: [], pricesIncludeVat: true };
}

function contentOfAmount(snapshot: Snapshot, left: LeftToCredit, stated: string): CreditedItems {
  const { invoice } = snapshot;
  const money = new Money(invoice.currency);
  const amount = money.stated(stated, "amount");
  // The amount that was billed, cash rounding included, credits all that is left.
  if (amount.eq(left.gross.plus(left.rounding))) return contentOfRest(snapshot, left);
  if (amount.times(left.gross).lte(ZERO) || amount.abs().gt(left.gross.abs())) {
    throw fieldError(
      "amount",
      `This must be between zero and the ${money.write(left.gross)} ${money.currency} left to credit.`,
    );
  }
  const groups = [...left.groups.values()];
  const shares = allocate(
    amount,
    groups.map(({ gross }) => gross),
    money.decimals,
  );
  return linesByVat(invoice, groups, shares);
}

function contentOfRest({ invoice, calculation }: Snapshot, left: LeftToCredit): CreditedItems {
  const groups = [...left.groups.values()];
  // Where only the rounding is left, the document still needs a line.
  if (groups.length === 0) return linesByVat(invoice, calculation.totals.vatBreakdown.slice(0, 1), []);
  return linesByVat(
    invoice,
    groups,
    groups.map(({ gross }) => gross),
  );
}

/** What a credit note credits: the lines given, an amount, the whole invoice, or what earlier ones left of it. */
export function creditContent(snapshot: Snapshot, credits: Totals[], request: NewCreditNote): CreditedItems {
  const { invoice } = snapshot;
  const { amount, lines, allowances = [], charges = [], roundingAmount } = request;
  const { pricesIncludeVat = invoice.pricesIncludeVat } = request;
  if (lines) return { lines, allowances, charges, pricesIncludeVat, roundingAmount };

  const left = leftToCredit(snapshot.calculation.totals, credits);
  if (credits.length > 0 && left.groups.size === 0 && left.rounding.eq(ZERO))
    throw new ArveError("conflict", `${invoice.number} is already credited in full.`);
  if (amount !== undefined) return contentOfAmount(snapshot, left, amount);
  if (credits.length > 0) return contentOfRest(snapshot, left);
  const { roundTo } = invoice;
  return {
    lines: invoice.lines,
    allowances: invoice.allowances,
    charges: invoice.charges,
    pricesIncludeVat,
    roundTo,
  };
}
