import { readInvoice, type Snapshot } from "@/lib/core/document/snapshot";
import { SANS } from "@/pdf/engine/fonts/families";
import { Wording } from "@/pdf/templates/wording";
import { line, sampleInvoice } from "@/test/sample-invoice";

const WORDS =
  `Розробка підтримка сервера дизайн каталогу переклад інструкції налаштування мережі доставка обладнання навчання
   hosting licence storage backup review audit module upgrade cable adapter workshop analytics`.split(/\s+/);

let state = 2026;

/** Seeded, so that every run renders the same series of documents. */
export function randomBelow(limit: number): number {
  state = (state * 48_271) % 2_147_483_647;
  return state % limit;
}

/** Everyday words, and a code that no cache has seen. */
export function freshText(words: number): string {
  const chosen = Array.from({ length: words }, () => WORDS[randomBelow(WORDS.length)]);
  return `${chosen.join(" ")} ${randomBelow(36 ** 5)
    .toString(36)
    .toUpperCase()}`;
}

export function freshInvoice(lines: number) {
  return sampleInvoice({
    number: `2026-${randomBelow(1e6)}`,
    locale: "uk",
    lines: Array.from({ length: lines }, () =>
      line({
        description: freshText(2 + randomBelow(4)),
        quantity: String(1 + randomBelow(40)),
        unitPrice: `${randomBelow(900)}.${10 + randomBelow(90)}`,
      }),
    ),
  });
}

export function freshSnapshot(lines: number): Snapshot {
  return readInvoice(freshInvoice(lines));
}

export const FONT_FILES = { regular: SANS.faces.regular.file, bold: SANS.faces.bold.file };

/** What the other renderers are given: the invoice's text, already formatted. The first column wraps. */
export interface RivalInput {
  title: string;
  above: string[];
  headings: string[];
  rows: string[][];
  below: string[];
}

export function rivalInputOf({ invoice, calculation }: Snapshot): RivalInput {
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
