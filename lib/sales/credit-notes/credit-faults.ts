import { decimal, type Decimal, ZERO } from "@/lib/core/document/decimal";
import type { Draft } from "@/lib/core/document/draft";
import { Money } from "@/lib/core/document/money";
import type { Party } from "@/lib/core/document/party";
import type { Totals } from "@/lib/core/document/totals";
import { fullVatId } from "@/lib/core/document/vat-id";
import type { FieldError } from "@/lib/core/errors";
import { fold } from "@/lib/platform/search";
import type { IssuedRow } from "@/lib/sales/invoices/invoice-row";
import { leftToCredit, totalOf } from "./calculate-credit";

interface CreditNoteDraft {
  draft: Draft;
  customerId: string | null;
}

/** The VAT number and country that a sale is reported under. Its credit note must have the same ones. */
export function taxIdentityOf({ vatId, address: { country } }: Party): string {
  return `${fullVatId(vatId, country) ?? "no VAT number"} in ${country}`;
}

/** Compares names only as a last resort, since a customer may be renamed between the two documents. */
function hasSameBuyer({ draft: { buyer }, customerId }: CreditNoteDraft, invoice: IssuedRow): boolean {
  const plain = (text: string): string => fold(text).replace(/\s/g, "");
  if (customerId && invoice.customerId) return customerId === invoice.customerId;
  if (buyer.vatId && invoice.buyer.vatId) return plain(buyer.vatId) === plain(invoice.buyer.vatId);
  return plain(buyer.name) === plain(invoice.buyer.name);
}

/** Where a credit note disagrees with the invoice that it names. */
export function mismatchFaults(note: CreditNoteDraft, invoice: IssuedRow): FieldError[] {
  const { type, number, issueDate, currency, taxCurrency, buyer } = invoice.snapshot.invoice;
  const { draft } = note;
  const statedDate = draft.precedingInvoice?.issueDate ?? issueDate;
  const keepsRate = taxCurrency
    ? draft.taxCurrency?.code === taxCurrency.code && decimal(draft.taxCurrency.rate).eq(taxCurrency.rate)
    : !draft.taxCurrency;
  const checks: [holds: boolean, path: string, message: string][] = [
    [type === "invoice", "precedingInvoice.number", `${number} is itself a credit note.`],
    [statedDate === issueDate, "precedingInvoice.issueDate", `${number} was issued on ${issueDate}.`],
    [
      (draft.issueDate ?? issueDate) >= issueDate,
      "issueDate",
      `A credit note cannot be dated before its invoice, ${issueDate}.`,
    ],
    [draft.currency === currency, "currency", `${number} is in ${currency}, so its credit note must be too.`],
    [
      hasSameBuyer(note, invoice),
      "buyer",
      `${number} was issued to ${buyer.name}, so its credit note must be too.`,
    ],
    [
      !hasSameBuyer(note, invoice) || taxIdentityOf(draft.buyer) === taxIdentityOf(buyer),
      "buyer",
      `${number} was issued to a buyer with ${taxIdentityOf(buyer)}, so its credit note must be too. Credit the invoice itself instead.`,
    ],
    [
      keepsRate,
      "taxCurrency",
      taxCurrency
        ? `A credit note keeps its invoice's exchange rate, ${taxCurrency.rate} ${taxCurrency.code}.`
        : `${number} has no exchange rate, so its credit note has none.`,
    ],
    [
      ZERO.eq(draft.prepaidAmount ?? "0"),
      "prepaidAmount",
      `A credit note takes no advance. Record money that you have paid back as a refund on ${number}.`,
    ],
  ];
  return checks.filter(([holds]) => !holds).map(([, path, message]) => ({ path, message }));
}

/** Whether the amount is between zero and any one of the limits, which may be negative. */
function isWithin(amount: Decimal, ...limits: Decimal[]): boolean {
  const bounds = [ZERO, ...limits];
  return bounds.some((bound) => amount.gte(bound)) && bounds.some((bound) => amount.lte(bound));
}

/** Refuses credit notes that together exceed the invoice: in total, at one VAT rate, or in the amount due. */
export function excessFaults(
  note: Totals,
  earlier: Totals[],
  { number, currency, totals }: IssuedRow,
): FieldError[] {
  const money = new Money(currency);
  const excess = (
    path: string,
    amount: Decimal,
    whole: Decimal,
    before: Decimal,
    where = "",
  ): FieldError[] => {
    const message = `This credits ${money.write(amount)} ${currency}${where}, but ${number} has ${money.write(whole.minus(before))} ${currency} left to credit${where && " there"}. A credit note of all that remains meets that to the cent.`;
    return [{ path, message }];
  };

  const gross = decimal(totals.grossTotal);
  const grossBefore = totalOf(earlier, "grossTotal");
  if (!isWithin(grossBefore.plus(note.grossTotal), gross)) {
    return excess("lines", decimal(note.grossTotal), gross, grossBefore);
  }

  const invoiced = leftToCredit(totals, []).groups;
  const left = leftToCredit(totals, earlier).groups;
  for (const [key, { category, rate, gross: total }] of leftToCredit(note, []).groups) {
    const whole = invoiced.get(key)?.gross ?? ZERO;
    const before = whole.minus(left.get(key)?.gross ?? ZERO);
    if (!isWithin(before.plus(total), whole))
      return excess("lines", total, whole, before, ` at VAT ${category} ${rate}%`);
  }

  const rounded = gross.plus(totals.roundingAmount);
  const dueBefore = totalOf(earlier, "amountDue");
  if (isWithin(dueBefore.plus(note.amountDue), gross, rounded, decimal(totals.amountDue))) return [];
  return excess("roundingAmount", decimal(note.amountDue), rounded, dueBefore);
}
