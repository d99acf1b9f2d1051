import { allVatRates, vatRatesOn } from "@/lib/core/document/vat-rates";
import { type ChartOfAccounts, CHARTS, type Codes, parseTreatment, SMALL_BUSINESS } from "./schemas";

type SkrAccount = Record<ChartOfAccounts, string>;

const account = (SKR03: string, SKR04: string): SkrAccount => ({ SKR03, SKR04 });

/** Automatic accounts, which take out the German VAT of a booking's day, and so take no tax key. */
const STANDARD_RATE = account("8400", "4400");
const REDUCED_RATE = account("8300", "4300");

const OTHER_REVENUE = account("8200", "4200");
const TAXED_IN_ANOTHER_STATE = account("8320", "4320");
const SMALL_BUSINESS_BEFORE_2025 = account("8195", "4185");

const WITHOUT_VAT: Record<string, SkrAccount> = {
  "Z 0": account("8290", "4290"),
  "E 0": account("8100", "4100"),
  [SMALL_BUSINESS]: account("8192", "4184"),
  "AE 0": account("8336", "4336"),
  "AE domestic": account("8337", "4337"),
  "AE non-EU": account("8338", "4338"),
  "K 0": account("8125", "4125"),
  "G 0": account("8120", "4120"),
  "O EU": account("8339", "4339"),
  "O 0": account("8338", "4338"),
};

const WITH_GERMAN_VAT: Record<string, SkrAccount> = {
  "S 19": STANDARD_RATE,
  "S 16": STANDARD_RATE,
  "S 7": REDUCED_RATE,
  "S 5": REDUCED_RATE,
};

/** With this tax key, DATEV takes the VAT rate and the country that it is owed to from the booking. */
const FOREIGN_VAT_KEY = "10";

export interface SkrLedger {
  chart: ChartOfAccounts;
  /** Where the books are kept. */
  country: string;
  /** The day that sets the tax period. */
  date: string;
}

/** Whether a rate charged to a buyer abroad is also one at home, so that it may be either country's VAT. */
export function isSharedRate(treatment: string, books: Pick<SkrLedger, "country" | "date">): boolean {
  const { rate, country } = parseTreatment(treatment);
  return country !== undefined && vatRatesOn(books.country, books.date).includes(rate);
}

function taxedAccount(treatment: string, ledger: SkrLedger): SkrAccount | undefined {
  if (ledger.country !== "DE") return undefined;
  const { rate, country } = parseTreatment(treatment);
  if (!country) return WITH_GERMAN_VAT[treatment];
  const isTheirs = allVatRates(country).includes(rate) && !isSharedRate(treatment, ledger);
  return isTheirs ? TAXED_IN_ANOTHER_STATE : undefined;
}

export function skrAccount(treatment: string, ledger: SkrLedger): string {
  if (treatment === SMALL_BUSINESS && ledger.date < "2025") return SMALL_BUSINESS_BEFORE_2025[ledger.chart];
  return (WITHOUT_VAT[treatment] ?? taxedAccount(treatment, ledger) ?? OTHER_REVENUE)[ledger.chart];
}

/** Both charts keep ten accounts for sales that are taxed in another member state. */
function isForForeignVat(number: string): boolean {
  return /^[84]32\d/.test(number);
}

/** The tax key depends on the account, since DATEV refuses one on an automatic account. */
export function skrTaxKey(treatment: string, number: string): string {
  return parseTreatment(treatment).country && isForForeignVat(number) ? FOREIGN_VAT_KEY : "";
}

/** Why DATEV would not take out this rate's VAT. A tax key, or an account that Arve does not know, is trusted. */
export function skrFault(
  rate: string,
  { account: number, taxCode }: Codes,
  ledger: SkrLedger,
): string | undefined {
  if (taxCode) return undefined;
  // German books may have been mapped to SKR 04 account by account, with no chart chosen.
  const charts = ledger.country === "DE" ? CHARTS : [ledger.chart];
  const matches = (known: SkrAccount): boolean =>
    charts.some((chart) => known[chart].padEnd(number.length, "0") === number);
  const untaxed = [OTHER_REVENUE, SMALL_BUSINESS_BEFORE_2025, ...Object.values(WITHOUT_VAT)];
  if (untaxed.some(matches) || (ledger.country === "DE" && isForForeignVat(number)))
    return `Account ${number} books no VAT without a tax key.`;
  const [standard = "19", reduced = "7"] = vatRatesOn("DE", ledger.date);
  const booked = matches(STANDARD_RATE) ? standard : matches(REDUCED_RATE) ? reduced : rate;
  return booked === rate ? undefined : `Account ${number} books ${booked}% on ${ledger.date}, not ${rate}%.`;
}
