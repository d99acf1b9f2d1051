import fc from "fast-check";
import { payment } from "../sample-invoice";
import { arbitraryInvoice } from "./arbitrary-invoice";

/** Made-up businesses whose numbers have the right check digits, as people would type them. */
export const BUSINESSES = {
  AT: { vatId: "ATU13585627", registrationId: "FN 123456a" },
  BE: { vatId: "BE 0403.019.261" },
  DE: { vatId: "DE 136 695 976", registrationId: "HRB 12345" },
  DK: { vatId: "DK13585628" },
  EE: { vatId: "EE100931558", registrationId: "12345678" },
  FI: { vatId: "FI20774740", registrationId: "2077474-0" },
  FR: { vatId: "FR 40 303 265 045", registrationId: "303 265 045 00014" },
  IS: { vatId: "123456", registrationId: "450401-3150" },
  IT: { vatId: "IT00743110157" },
  LT: { vatId: "LT119511515", registrationId: "111951151" },
  LV: { vatId: "LV40003521600", registrationId: "40003521600" },
  NL: { vatId: "NL004495445B01", registrationId: "KvK 12345678" },
  NO: { vatId: "995 525 828 MVA" },
  PL: { vatId: "8567346215" },
  SE: { vatId: "SE556036079301", registrationId: "556036-0793" },
};

export function business(country, overrides = {}) {
  return {
    name: `Firma ${country}`,
    ...BUSINESSES[country],
    email: "billing@example.com",
    phone: "+49 30 901820",
    address: { lines: ["Hauptstraße 1"], postalCode: "10115", city: "Berlin", country },
    ...overrides,
  };
}

const words = fc.constantFrom("Work", `<b a="1">&amp; ]]>`, "Розробка\r\n設計 🙂", "#12 #13", "a\u0001b");
const maybe = (value) => fc.option(value, { freq: 3 });

const party = fc
  .tuple(
    fc.constantFrom(...Object.keys(BUSINESSES)),
    words,
    maybe(words),
    fc.array(words, { minLength: 1, maxLength: 5 }),
    maybe(words),
  )
  .map(([country, name, contactName, lines, region]) =>
    business(country, { name, contactName, address: { ...business(country).address, lines, region } }),
  );

const untaxed = [
  { category: "AE" },
  { category: "K", rate: "0" },
  { category: "G", exemptionReason: "Export" },
];

/** Each gives a line or an adjustment its VAT, from the one that it had and its place. */
const treatments = fc.constantFrom(
  (vat) => vat,
  (vat) => vat,
  (vat, index) => [{ rate: "25" }, { rate: "12" }, { rate: "6" }][index % 3],
  (vat, index) => [...untaxed, vat, { category: "M", rate: "4" }][index % 5],
  () => ({ category: "O" }),
);

const particulars = fc.record({
  type: fc.constantFrom("invoice", "invoice", "credit_note"),
  locale: fc.constantFrom("en", "de-AT", "uk"),
  dueDate: maybe(fc.constant("2026-03-19")),
  supplyDate: maybe(fc.constant("2026-02-27")),
  taxCurrency: maybe(
    fc.record({ code: fc.constantFrom("PLN", "ISK"), rate: fc.constantFrom("4.2731", "143") }),
  ),
  buyerReference: words,
  payment: fc.constantFrom(payment, payment, { iban: payment.iban, reference: "RF18539007547034" }, null),
  notes: maybe(words),
});

/** Invoices that use all of EN 16931 that Arve does, between and within many countries. */
export function arbitraryEInvoice() {
  return fc
    .tuple(
      arbitraryInvoice(["EUR", "EUR", "SEK", "JPY"]),
      particulars,
      party,
      party,
      fc.boolean(),
      treatments,
      words,
    )
    .map(([invoice, details, seller, buyer, isDomestic, treat, text]) => {
      const treated = (parts) =>
        parts.map((part, index) => ({ ...part, vat: part.vat && treat(part.vat, index) }));
      return {
        ...invoice,
        ...details,
        precedingInvoice: details.type === "credit_note" ? { number: text, issueDate: "2026-02-02" } : null,
        seller,
        buyer: isDomestic ? business(seller.address.country) : buyer,
        lines: treated(invoice.lines).map((line, index) => ({
          ...line,
          ...(index % 2 && { description: text, detail: text, unit: "HUR" }),
        })),
        allowances: treated(invoice.allowances),
        charges: treated(invoice.charges),
      };
    });
}
