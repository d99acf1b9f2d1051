import { currencyDecimals } from "@/lib/core/document/currency";
import { decimal, HUNDRED, roundedQuotient, sum, ZERO } from "@/lib/core/document/decimal";
import { vatUses } from "@/lib/core/document/requirements";
import type { VatBreakdownRow } from "@/lib/core/document/totals";
import type { VatCategory } from "@/lib/core/document/vat";
import { groupKey } from "@/lib/core/document/vat-groups";
import type { XmlFormat } from "../formats";
import { type Need, PARTY_ROLES, type RuleInput, unless } from "./need";
import { UNIT_CODES } from "./unit-codes";

/** What the rules' code lists lack, whether it was withdrawn or is not yet added. */
const UNLISTED_CURRENCIES = ["ANG", "BGN", "CUC", "STN"];
const UNLISTED_COUNTRIES: Record<XmlFormat, string[]> = { cii: ["AN", "SS"], ubl: ["AN"], xrechnung: ["AN"] };

function currencyNeeds(path: string, currency: string | undefined): Need[] {
  if (currency === undefined) return [];
  const decimals = currencyDecimals(currency);
  if (decimals > 2) return [[path, `allows two decimals in an amount, and ${currency} has ${decimals}`]];
  return unless(!UNLISTED_CURRENCIES.includes(currency), path, `does not list the currency ${currency}`);
}

function countryNeeds(subject: RuleInput): Need[] {
  const isListed = (code: string): boolean => !UNLISTED_COUNTRIES[subject.format].includes(code);
  return PARTY_ROLES.flatMap((role) => {
    const { address, vatId = "" } = subject[role];
    const prefix = vatId.slice(0, 2);
    return isListed(address.country)
      ? unless(isListed(prefix), `${role}.vatId`, `does not list the country code ${prefix}`)
      : [[`${role}.address.country`, `does not list the country code ${address.country}`] satisfies Need];
  });
}

function identityNeeds({ seller, buyer, calculation }: RuleInput): Need[] {
  const has = (...categories: VatCategory[]): boolean =>
    calculation.totals.vatBreakdown.some(({ category }) => categories.includes(category));
  if (has("O"))
    return unless(
      seller.legalId ?? seller.identifier,
      "seller.registrationId",
      "needs the seller's registration number",
    );
  return [
    ...(has("G", "K")
      ? unless(seller.vatId, "seller.vatId", "needs the seller's VAT number")
      : unless(
          seller.vatId ?? seller.taxId,
          "seller.vatId",
          "needs the seller's VAT or registration number",
        )),
    ...unless(buyer.vatId ?? !has("AE", "K"), "buyer.vatId", "needs the buyer's VAT number"),
  ];
}

/** BR-CO-17, which takes a rate under a half for zero and allows less than one unit of difference. */
function isVatRecognized({ rate, taxableAmount, vatAmount }: VatBreakdownRow): boolean {
  if (decimal(rate).lt("0.5")) return decimal(vatAmount).abs().lt("0.5");
  const expected = roundedQuotient(decimal(taxableAmount).times(rate), HUNDRED, 2);
  return expected.minus(vatAmount).abs().lt("1");
}

function vatNeeds({ format, invoice, calculation }: RuleInput): Need[] {
  const rows = calculation.totals.vatBreakdown;
  return rows.flatMap((row): Need[] => {
    const at = (field: string, predicate: string): Need[] => {
      const use = vatUses(invoice).find(({ vat }) => groupKey(vat) === groupKey(row));
      return [[`${use?.path}.${field}`, predicate]];
    };
    if (row.category === "O" && rows.length > 1) {
      return at(
        "category",
        "cannot mix a supply outside the scope of VAT with others. Invoice it separately",
      );
    }
    if (format === "cii" && row.category === "L" && decimal(row.rate).eq(ZERO)) {
      return at("rate", "has no IGIC rate of zero. Choose the zero-rated category");
    }
    return isVatRecognized(row) ? [] : at("rate", `cannot express VAT of ${row.vatAmount} at ${row.rate}%`);
  });
}

/** The official rules work partly in floating point, and so reject correct sums that are very large. */
function sizeNeeds({ format, invoice, calculation }: RuleInput): Need[] {
  const { lines, allowances, charges, totals } = calculation;
  const amounts = [...lines, ...[...allowances, ...charges].flatMap(({ shares }) => shares)];
  const sizes = [
    sum(amounts.map(({ amount }) => decimal(amount).abs())),
    decimal(totals.grossTotal).abs(),
    decimal(totals.vatTotalInTaxCurrency ?? "0").abs(),
  ];
  // The CII rules also add in floating point. The errors of all the additions must stay under half a cent.
  const additions = Math.max(4, currencyDecimals(invoice.currency) > 0 ? amounts.length : 0);
  const fits = sizes.every((size) =>
    format === "cii" ? size.times(String(additions)).lt("4e13") : size.lt("1e15"),
  );
  return unless(fits, "lines", "cannot check sums as large as these");
}

/** What EN 16931 asks of a document beyond what every invoice has, and beyond what can be derived. */
export function en16931Needs(subject: RuleInput): Need[] {
  const { invoice } = subject;
  return [
    ...currencyNeeds("currency", invoice.currency),
    ...currencyNeeds("taxCurrency.code", invoice.taxCurrency?.code),
    ...countryNeeds(subject),
    ...identityNeeds(subject),
    ...vatNeeds(subject),
    ...sizeNeeds(subject),
    ...invoice.lines.flatMap(({ unit }, index): Need[] =>
      UNIT_CODES.has(unit)
        ? []
        : [[`lines.${index}.unit`, `needs a UN/ECE unit code, such as HUR or KGM, and ${unit} is not one`]],
    ),
  ];
}
