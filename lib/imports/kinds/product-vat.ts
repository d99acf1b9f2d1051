import { decimal, roundedQuotient, shift, ZERO } from "@/lib/document/decimal";
import { hasRate, type Vat, VAT_CATEGORIES } from "@/lib/document/vat";
import { allVatRates, isKnownVatRate } from "@/lib/document/vat-rates";
import { partsOf } from "@/lib/document/written-number";
import { labelsFor } from "@/lib/i18n/labels";
import { LANGUAGES } from "@/lib/i18n/languages";
import type { ProductField } from "../schemas";
import { bare, currenciesOf } from "../values/names";
import type { RowReader } from "../values/row-reader";
import { given, type Settings } from "./kind";

type Row = RowReader<ProductField>;

const CATEGORIES = new Map<string, string>([
  ...LANGUAGES.flatMap((language) => Object.entries(labelsFor(language).vatCategories)).map(
    ([category, name]) => [bare(name), category] as const,
  ),
  ...VAT_CATEGORIES.map((category) => [bare(category), category] as const),
  ["standard", "S"],
]);

function readRate(row: Row, { query }: Settings): string | undefined {
  const text = row.text("vatRate") ?? "";
  if (currenciesOf(partsOf(text).sign)) return row.refuse("vatRate", `"${text}" is an amount, not a rate.`);
  const rate = row.number("vatRate");
  if (
    !rate ||
    text.includes("%") ||
    decimal(rate).lte(ZERO) ||
    decimal(rate).gte("1") ||
    query.rates === "percent"
  )
    return rate;
  const percent = shift(decimal(rate), 2).toFixed();
  if (query.rates === "fraction") return percent;
  const options = [
    { value: "fraction", label: `${percent}%` },
    { value: "percent", label: `${rate}%` },
  ];
  return row.ask("vatRate", {
    message: `Does the VAT rate ${text} mean ${percent}% or ${rate}%?`,
    parameter: "rates",
    options,
  });
}

/** A column that is headed only "VAT" may hold amounts, and then they are the price times a known rate. */
function checkRate(row: Row, rate: string, price: string | undefined, country: string): void {
  const known = allVatRates(country);
  if (known.length === 0 || [...known, "0"].some((each) => decimal(each).eq(rate))) return;
  const isShareAt = (each: string): boolean =>
    [decimal("100"), decimal(each).plus("100")].some((whole) =>
      roundedQuotient(decimal(price ?? "0").times(each), whole, 2).eq(rate),
    );
  const isSurelyRate =
    isKnownVatRate(rate) || `${row.header("vatRate")} ${row.text("vatRate")}`.includes("%");
  const explaining = isSurelyRate ? undefined : known.find(isShareAt);
  if (explaining)
    row.refuse(
      "vatRate",
      `${rate} looks like the amount of VAT at ${explaining}%. If it is a rate, add % to it.`,
    );
  else row.note(`Some VAT rates are not those of ${country}.`);
}

export function readVat(
  row: Row,
  settings: Settings,
  { price, saved }: { price: string | undefined; saved: Vat | undefined },
): Record<string, unknown> | undefined {
  // Some tools write "Exempt" where the rate would be.
  const inPlaceOfRate = CATEGORIES.get(bare(row.text("vatRate") ?? ""));
  const rate = inPlaceOfRate ? undefined : readRate(row, settings);
  if (rate) checkRate(row, rate, price, settings.organization.seller.address.country);
  const stated =
    row.named(
      "vatCategory",
      (text) => CATEGORIES.get(bare(text)),
      `a VAT category. Use one of ${VAT_CATEGORIES.join(", ")}`,
    ) ?? inPlaceOfRate;
  if (row.errors.some(({ path }) => path.startsWith("vat")) || !(stated ?? rate)) return undefined;

  const values = given({ category: stated, rate, exemptionReason: row.text("exemptionReason") });
  const isZero = decimal(rate ?? "0").eq(ZERO);
  if (saved && (stated ? stated === saved.category : hasRate(saved.category) !== isZero))
    return { ...saved, ...values };
  if (stated || !isZero) return values;
  row.note("A VAT rate of 0 is taken as zero-rated, not as exempt.");
  return { ...values, category: "Z" };
}
