import type { Snapshot } from "@/lib/core/document/snapshot";
import { SANS } from "@/pdf/engine/fonts/families";
import { Wording } from "@/pdf/templates/wording";

export const FONT_FILES = { regular: SANS.faces.regular.file, bold: SANS.faces.bold.file };

/** What the other renderers are given: the invoice's text, already formatted. The first column wraps. */
export interface Content {
  title: string;
  above: string[];
  headings: string[];
  rows: string[][];
  below: string[];
}

export function contentOf({ invoice, calculation }: Snapshot): Content {
  const words = new Wording(invoice);
  const { seller, buyer, payment } = invoice;
  const total = (term) => `${words.term(term)} ${words.money(calculation.totals[term])}`;
  return {
    title: `${words.term("invoice")} ${invoice.number}`,
    above: [
      ...[seller.name, ...words.address(seller.address), seller.email],
      `${words.term("vatId")} ${seller.vatId}`,
      `${words.term("registrationId")} ${seller.registrationId}`,
      ...[words.term("buyer"), buyer.name, ...words.address(buyer.address), buyer.email],
      ...(["issueDate", "dueDate"] as const).map(
        (term) => `${words.term(term)} ${words.date(invoice[term])}`,
      ),
      `${words.term("currency")} ${invoice.currency}`,
      total("amountDue"),
      `IBAN ${payment.iban}`,
      `BIC ${payment.bic}`,
    ],
    headings: (["description", "quantity", "unitPrice", "vat", "amount"] as const).map((term) =>
      words.term(term),
    ),
    rows: invoice.lines.map(({ description, quantity, unitPrice, vat }, index) => [
      description,
      words.decimal(quantity),
      words.amount(unitPrice),
      words.percent(vat.rate),
      words.amount(calculation.lines[index].amount),
    ]),
    below: [
      total("netTotal"),
      `${words.term("vat")} ${words.money(calculation.totals.vatTotal)}`,
      total("amountDue"),
    ],
  };
}
