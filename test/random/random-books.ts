import fc from "fast-check";
import { addDays } from "@/lib/core/calendar";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { createCustomer } from "@/lib/directory/customers/customers";
import { decimal, sum } from "@/lib/core/document/decimal";
import { Money, signed } from "@/lib/core/document/money";
import { ArveError } from "@/lib/core/errors";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { recordPayment, reversePayment } from "@/lib/sales/payments/payments";
import { buyer } from "../sample-invoice";
import { draft, issue, newOrganization } from "../services";
import { arbitraryInvoice } from "./arbitrary-invoice";

/** Every document and payment is dated in this period, which ends on the test clock's today. */
export const BOOKS_PERIOD = { from: "2026-01-01", to: "2026-03-05" };

const EUROS_FOR_ONE = { JPY: "0.0061", KWD: "2.9873", USD: "0.9214" };

const CUSTOMERS = [
  buyer,
  { name: "=1+1", address: { lines: ["Rantatie 1"], postalCode: "00100", city: "Helsinki", country: "FI" } },
  {
    name: 'Müller; "Söhne" & <Co>, GmbH',
    vatId: "DE136695976",
    address: { lines: ["Hauptstraße 5"], postalCode: "01067", city: "Dresden", country: "DE" },
  },
];

const followUp = fc.record({
  kind: fc.constantFrom("pay", "pay", "refund", "reverse", "credit", "credit the rest"),
  percent: fc.constantFrom("10", "33.3", "50", "100", "100", "120"),
  daysLater: fc.nat(15),
});

const story = (currencies) =>
  fc.record({
    invoice: arbitraryInvoice(currencies),
    customer: fc.nat(CUSTOMERS.length - 1),
    day: fc.nat(45),
    term: fc.constantFrom(0, 14, 60),
    kind: fc.constantFrom("invoice", "invoice", "invoice", "walk-in", "unlinked credit note", "draft"),
    followUps: fc.array(followUp, { maxLength: 4 }),
  });

/** The dice may ask for what Arve rightly refuses, such as a second full credit note. */
function unlessRefused(work) {
  return work.catch((error) => {
    if (!(error instanceof ArveError) || ![409, 422].includes(error.status)) throw error;
  });
}

async function follow(context, document, { kind, percent, daysLater }, books) {
  const money = new Money(document.currency);
  const part = (whole) => money.write(money.percentOf(decimal(whole), percent));
  const date = addDays(document.issueDate, daysLater);
  if (kind.startsWith("credit")) {
    const amount = kind === "credit" ? part(document.totals.grossTotal) : undefined;
    const { id } = await draftCreditNote(context, document.id, { amount, issueDate: date });
    books.documents.push(await finalizeInvoice(context, id));
  } else if (kind === "reverse") {
    const last = books.payments.findLast(({ invoiceId }) => invoiceId === document.id);
    if (last) books.payments.push(await reversePayment(context, last.id));
  } else {
    const due = signed(document.type, document.totals.amountDue);
    const amount = part((kind === "pay" ? due : due.neg()).toFixed());
    books.payments.push(await recordPayment(context, document.id, { amount, date }));
  }
}

/**
 * A new organization with seeded random invoices, credit notes, payments and drafts, all made through
 * the use cases. `documents` are the issued ones as they stand at the end, and `payments` include reversals.
 */
export async function keepRandomBooks(
  services,
  { seed, stories = 30, currencies = ["EUR", "EUR", "USD", "JPY", "KWD"] },
) {
  services.setClock(`${BOOKS_PERIOD.to}T10:00:00Z`);
  const context = await newOrganization(services);
  const books = { context, customers: [], documents: [], payments: [] };
  for (const customer of CUSTOMERS) books.customers.push(await createCustomer(context, customer));

  for (const { invoice, customer, day, term, kind, followUps } of fc.sample(story(currencies), {
    seed,
    numRuns: stories,
  })) {
    const issueDate = addDays(BOOKS_PERIOD.from, day);
    const rate = EUROS_FOR_ONE[invoice.currency];
    const { currency, pricesIncludeVat, lines, allowances, charges, prepaidAmount, roundTo } = invoice;
    const fields = {
      currency,
      pricesIncludeVat,
      lines,
      allowances,
      charges,
      prepaidAmount,
      roundTo,
      issueDate,
      ...(rate && { taxCurrency: { code: "EUR", rate } }),
      ...(kind === "walk-in" ? { buyer: CUSTOMERS[customer] } : { customerId: books.customers[customer].id }),
      ...(kind === "unlinked credit note"
        ? { type: "credit_note", precedingInvoice: { number: "OLD-17" } }
        : { dueDate: addDays(issueDate, term) }),
    };
    const document = await unlessRefused((kind === "draft" ? draft : issue)(context, fields));
    if (document?.status !== "issued") continue;
    books.documents.push(document);
    for (const step of followUps) await unlessRefused(follow(context, document, step, books));
  }
  return { ...books, documents: await Promise.all(books.documents.map(({ id }) => getInvoice(context, id))) };
}

/** Adds amounts up by key, and leaves out the keys that come to zero. The sums have no trailing zeros. */
export function sumsBy(items, keyOf, amountOf) {
  const keys = [...new Set(items.map(keyOf))].sort();
  const totalOf = (key) =>
    sum(items.filter((item) => keyOf(item) === key).map((item) => decimal(amountOf(item).toString())));
  return Object.fromEntries(
    keys.map((key) => [key, totalOf(key).toFixed()]).filter(([, total]) => total !== "0"),
  );
}
