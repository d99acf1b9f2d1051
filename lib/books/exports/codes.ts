import type { Invoice } from "@/lib/core/document/invoice";
import { ArveError } from "@/lib/core/errors";
import {
  type AccountingSystem,
  type Codes,
  generalTreatment,
  type Mapping,
  parseTreatment,
  ROUNDING,
  SMALL_BUSINESS,
  SYSTEM_NAMES,
  USUAL_CUSTOMER_ACCOUNT,
} from "./schemas";
import { isSharedRate, skrAccount, skrFault, type SkrLedger, skrTaxKey } from "./skr";

export const DEFAULT_SETTINGS = {
  datev: {
    adviserNumber: "1001",
    clientNumber: "1",
    fiscalYearStartMonth: 1,
    customerAccount: USUAL_CUSTOMER_ACCOUNT,
    chart: "SKR03",
  },
  netvisor: { customerCode: "ARVE", productCode: "ARVE" },
} as const;

type SystemWithTaxCodes = Exclude<AccountingSystem, "datev">;

/** The code of an amount that has nothing to do with VAT. */
export const NO_VAT = { xero: "Tax Exempt", quickbooks: "No VAT", netvisor: "NONE" };

const CODES_WITHOUT_VAT: Record<string, Partial<Record<SystemWithTaxCodes, string>>> = {
  "Z 0": { xero: "Zero Rated Income", quickbooks: "0% Z", netvisor: "KOMY" },
  "E 0": { xero: "Exempt Income", quickbooks: "Exempt" },
  [SMALL_BUSINESS]: { xero: "Exempt Small Business", quickbooks: "Exempt small business" },
  "AE 0": { xero: "Zero Rated EC Services", quickbooks: "0% ECS", netvisor: "EUPM312" },
  "AE domestic": { xero: "Domestic Reverse Charge", quickbooks: "0% RC", netvisor: "RAMY" },
  "AE non-EU": { xero: "Reverse Charge Non-EU", quickbooks: "0% RC non-EU", netvisor: "EUUM" },
  "K 0": { xero: "Zero Rated EC Goods Income", quickbooks: "0% ECG", netvisor: "EUMY" },
  "G 0": { xero: "Zero Rated Exports", quickbooks: "0% Export", netvisor: "EUUM" },
};

const LOCAL_TAXES: Record<string, string> = { L: "IGIC", M: "IPSI" };

/** All that decides a booking's codes, besides its treatment. */
export interface BookingContext extends Omit<SkrLedger, "chart"> {
  mapping: Mapping;
}

function ledgerOf({ mapping, ...books }: BookingContext): SkrLedger {
  return { ...books, chart: mapping.datev.chart ?? DEFAULT_SETTINGS.datev.chart };
}

function defaultTaxCode(system: SystemWithTaxCodes, treatment: string): string {
  const { category, rate, country } = parseTreatment(treatment);
  if (rate === "0") return CODES_WITHOUT_VAT[treatment]?.[system] ?? NO_VAT[system];
  const tax = LOCAL_TAXES[category];
  const where = country ? ` ${country}` : "";
  if (system === "xero") return `${tax ?? "VAT"} ${rate}%${where}`;
  if (system === "quickbooks") return `${rate}% ${tax ?? "S"}${where}`;
  // KOMY would put another country's tax in the Finnish VAT return.
  return tax || country ? NO_VAT.netvisor : "KOMY";
}

/** The default account and tax code, ignoring those that the organization has mapped. */
export function defaultCodes(system: AccountingSystem, treatment: string, books: BookingContext): Codes {
  if (system === "datev") {
    const length = (books.mapping.datev.customerAccount ?? USUAL_CUSTOMER_ACCOUNT).length - 1;
    const account = skrAccount(treatment, ledgerOf(books)).padEnd(length, "0");
    return { account, taxCode: skrTaxKey(treatment, account) };
  }
  const accounts = { xero: treatment === ROUNDING ? "860" : "200", quickbooks: "Sales", netvisor: "3000" };
  return { account: accounts[system], taxCode: defaultTaxCode(system, treatment) };
}

function ownCodes(system: AccountingSystem, treatment: string, { mapping }: BookingContext): Partial<Codes> {
  return mapping[system].codes.find((codes) => codes.treatment === treatment) ?? {};
}

/**
 * The codes for a treatment that is not mapped itself: those mapped for its category and rate, or else the
 * defaults.
 */
export function fallbackCodes(system: AccountingSystem, treatment: string, books: BookingContext): Codes {
  const general = generalTreatment(treatment);
  const { account, taxCode } = ownCodes(system, general, books);
  // In DATEV a shared rate inherits nothing: the account for German VAT at 19% is wrong for Cypriot VAT at 19%.
  const inherits =
    general !== treatment && (account ?? taxCode) && !(system === "datev" && isSharedRate(treatment, books));
  const fallback = inherits ? codesOf(system, general, books) : defaultCodes(system, treatment, books);
  if (system !== "datev") return fallback;
  const own = ownCodes(system, treatment, books).account;
  if (own) return { ...fallback, taxCode: skrTaxKey(treatment, own) || (inherits ? fallback.taxCode : "") };
  return { ...fallback, taxCode: fallback.taxCode || skrTaxKey(treatment, fallback.account) };
}

function codesOf(system: AccountingSystem, treatment: string, books: BookingContext): Codes {
  const own = ownCodes(system, treatment, books);
  const fallback = fallbackCodes(system, treatment, books);
  return { account: own.account ?? fallback.account, taxCode: own.taxCode ?? fallback.taxCode };
}

function taxCodeFault(system: SystemWithTaxCodes, { taxCode }: Codes): string | undefined {
  const untaxed = [NO_VAT[system], ...Object.values(CODES_WITHOUT_VAT).map((codes) => codes[system])];
  // Netvisor has one code for domestic sales at any rate, zero included.
  return taxCode !== "KOMY" && untaxed.includes(taxCode) ? `The code ${taxCode} books no VAT.` : undefined;
}

/** Why the mapping would book a treatment's VAT as revenue, if it would. */
export function mappingFault(
  system: AccountingSystem,
  treatment: string,
  books: BookingContext,
): string | undefined {
  const { rate, country } = parseTreatment(treatment);
  if (rate === "0") return undefined;
  const codes = codesOf(system, treatment, books);
  const fault = system === "datev" ? skrFault(rate, codes, ledgerOf(books)) : taxCodeFault(system, codes);
  if (!fault || !isSharedRate(treatment, books)) return fault;
  return `Both ${books.country} and ${country} have a rate of ${rate}%, so Arve cannot tell whose VAT this is. ${fault}`;
}

/** The date that sets the tax period. A credit note belongs to the period that it is issued in (§ 17 UStG). */
export function taxDateOf({
  type,
  issueDate,
  supplyDate,
}: Pick<Invoice, "type" | "issueDate" | "supplyDate">): string {
  return type === "invoice" ? (supplyDate ?? issueDate) : issueDate;
}

export function bookingContextOf(invoice: Invoice, mapping: Mapping): BookingContext {
  return { mapping, country: invoice.seller.address.country, date: taxDateOf(invoice) };
}

/** The account and tax code for a part of a document. It refuses those that would book VAT as revenue. */
export function requireCodes(
  system: AccountingSystem,
  treatment: string,
  invoice: Invoice,
  mapping: Mapping,
): Codes {
  const books = bookingContextOf(invoice, mapping);
  const fault = mappingFault(system, treatment, books);
  if (!fault) return codesOf(system, treatment, books);
  const needed = system === "datev" ? "an account or a tax key" : "a tax code";
  const message = `${SYSTEM_NAMES[system]} would not book the VAT of ${invoice.number} as VAT. ${fault} In the mapping, give "${treatment}" ${needed} for that VAT.`;
  throw new ArveError("validation_failed", message, { fields: [{ path: `${system}.codes`, message }] });
}
