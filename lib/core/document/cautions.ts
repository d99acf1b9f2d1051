import { addDays } from "@/lib/core/calendar";
import type { FieldError } from "@/lib/core/errors";
import { decimal, HUNDRED, ZERO } from "./decimal";
import type { InvoiceOrDraft, LineAdjustment } from "./invoice";
import { Money } from "./money";
import { vatUses } from "./requirements";
import type { Snapshot } from "./snapshot";
import { rateOf, type Vat } from "./vat";
import { compactId, isIntraEuBusiness } from "./vat-id";
import { isMemberState, vatRatesOn } from "./vat-rates";

// Warnings about likely mistakes. Nothing here is refused, since the user may mean it.

const MOST_CAUTIONS = 3;

function vatCautionFor(
  vat: Vat,
  { seller, buyer, supplyDate, issueDate }: InvoiceOrDraft,
): string | undefined {
  const [home, theirs] = [seller.address.country, buyer.address.country];
  if (!isMemberState(home)) return undefined;
  // For goods, Northern Ireland counts as a member state.
  const isIntraEu = isIntraEuBusiness(seller, buyer) || compactId(buyer.vatId ?? "").startsWith("XI");
  if (vat.category === "K" && !isIntraEu)
    return "It has intra-EU goods, but the buyer is not a business in another member state.";
  if (vat.category === "AE" && theirs === home)
    return "It has reverse charge for a buyer in your own country, which applies only in some trades.";
  if (vat.category === "G" && isMemberState(theirs)) return "It has an export, but the buyer is in the EU.";
  const date = supplyDate ?? issueDate;
  const known = vatRatesOn(home, date);
  if (vat.category !== "S" || known.length === 0) return undefined;
  return [...known, ...vatRatesOn(theirs, date)].includes(rateOf(vat))
    ? undefined
    : `${rateOf(vat)}% is not a VAT rate that Arve knows in ${home} on ${date}.`;
}

/** A credit note follows the invoice that it corrects, and so gets none. */
export function vatCautions(invoice: InvoiceOrDraft): FieldError[] {
  if (invoice.type !== "invoice") return [];
  const paths = new Map<string, string>();
  for (const { path, vat } of vatUses(invoice)) {
    const message = vatCautionFor(vat, invoice);
    if (message && !paths.has(message)) paths.set(message, path);
  }
  return [...paths].slice(0, MOST_CAUTIONS).map(([message, path]) => ({ path, message }));
}

type CautionCheck = [applies: boolean, path: string, message: string];

function cautionsFor(checks: CautionCheck[]): FieldError[] {
  return checks.filter(([applies]) => applies).map(([, path, message]) => ({ path, message }));
}

/** Cash is rounded to at most one unit; to five forints; and to a hundred where units are as small as the yen. */
function largestUsualRounding({ currency, decimals }: Money): string {
  if (decimals === 0) return "100";
  return currency === "HUF" ? "5" : "1";
}

function discountCautions({ lines, allowances }: InvoiceOrDraft): FieldError[] {
  const checks = (list: LineAdjustment[], at: string): CautionCheck[] =>
    list.flatMap(({ percent, amount }, index): CautionCheck[] => [
      [HUNDRED.lt(percent ?? "0"), `${at}.${index}.percent`, `It has a discount of ${percent}%.`],
      [
        ZERO.gt(percent ?? amount ?? "0"),
        `${at}.${index}.${percent ? "percent" : "amount"}`,
        "It has a discount below zero, which raises the total.",
      ],
    ]);
  const ofLines = lines.flatMap((line, index) => checks(line.allowances, `lines.${index}.allowances`));
  return cautionsFor([...ofLines, ...checks(allowances, "allowances")]).slice(0, 1);
}

export function amountCautions({ invoice, calculation }: Snapshot<InvoiceOrDraft>): FieldError[] {
  const { type, currency, roundTo } = invoice;
  const { grossTotal, prepaidAmount, roundingAmount } = calculation.totals;
  const advance = decimal(prepaidAmount);
  return [
    ...discountCautions(invoice),
    ...cautionsFor([
      [
        decimal(roundingAmount)
          .abs()
          .gt(largestUsualRounding(new Money(currency))),
        roundTo ? "roundTo" : "roundingAmount",
        `It is rounded by ${roundingAmount} ${currency}, on which no VAT is counted.`,
      ],
      [
        advance.lt(ZERO),
        "prepaidAmount",
        `Its advance, ${prepaidAmount} ${currency}, is below zero and raises the amount due.`,
      ],
      [
        advance.gt(ZERO) && advance.gt(grossTotal) && advance.gt(decimal(grossTotal).plus(roundingAmount)),
        "prepaidAmount",
        `Its advance, ${prepaidAmount} ${currency}, is more than its total.`,
      ],
      [
        type === "credit_note" && ZERO.gt(grossTotal),
        "lines",
        "A credit note states positive amounts. This one is below zero, so it charges the buyer.",
      ],
    ]),
  ];
}

const DAYS_PAID_AHEAD = 30;

/** `balance` is the document's before the payment. */
export function paymentCautions(
  document: Pick<InvoiceOrDraft, "type" | "issueDate" | "currency"> & { balance: string },
  { amount, date }: { amount: string; date: string },
): FieldError[] {
  const { type, issueDate, currency, balance } = document;
  const comesIn = ZERO.lt(amount);
  const isOnCreditNote = type === "credit_note" && ZERO.gte(balance);
  return cautionsFor([
    [
      date < addDays(issueDate, -DAYS_PAID_AHEAD),
      "date",
      `Its date, ${date}, is more than ${DAYS_PAID_AHEAD} days before the document's, ${issueDate}.`,
    ],
    [
      comesIn && isOnCreditNote,
      "amount",
      "This is money received on a credit note. Money that you paid back is a refund, below zero.",
    ],
    [
      comesIn && !isOnCreditNote && decimal(amount).gt(balance),
      "amount",
      ZERO.lt(balance)
        ? `This is more than the ${balance} ${currency} left to pay.`
        : "Nothing is left to pay.",
    ],
  ]);
}
