import { currencyDecimals } from "@/lib/core/document/currency";
import { decimal, HUNDRED, roundedQuotient, sum, ZERO } from "@/lib/core/document/decimal";
import { decimalField } from "@/lib/core/document/fields";
import type { Line } from "@/lib/core/document/invoice";
import { hasRate, rateOf, type Vat } from "@/lib/core/document/vat";
import type { NewProduct } from "@/lib/directory/products/schemas";
import type { DraftValues } from "./draft-values";
import { liveTotals } from "./live-totals";

type PricedValues = Pick<DraftValues, "lines" | "allowances" | "charges" | "pricesIncludeVat">;

/** A net price keeps more decimals, so that VAT brings it back to the price that it came from. */
const EXTRA_DECIMALS = 2;

export const isTaxed = ({ vat }: { vat?: Vat }): boolean => vat?.category === "S";

/** Takes the VAT out of a gross amount. A number that is not valid yet is returned unchanged. */
function lessVat(gross: string, rate: string | undefined, decimals: number): string {
  if (rate === undefined || ![gross, rate].every((text) => decimalField.safeParse(text).success))
    return gross;
  return roundedQuotient(
    decimal(gross).times(HUNDRED),
    HUNDRED.plus(decimal(rate).abs()),
    decimals,
  ).toFixed();
}

/** The lines' weighted average VAT rate, for a discount or charge on the whole invoice. */
function averageVatRate(values: DraftValues, rateIn: (line: Line) => string | undefined): string | undefined {
  const amounts = liveTotals(values).lineAmounts.map((amount) => amount ?? "0");
  const nets = values.lines.map((line, index) => lessVat(amounts[index] ?? "0", rateIn(line), 10));
  const [gross, net] = [sum(amounts.map(decimal)), sum(nets.map(decimal))];
  return gross.eq(net) || net.eq(ZERO)
    ? undefined
    : roundedQuotient(gross.minus(net).times(HUNDRED), net, 10).toFixed();
}

/** Moves all that is taxed into a category without VAT, and takes out the VAT that the prices included. */
export function withoutVat(values: DraftValues, category: "AE" | "K"): PricedValues {
  const decimals = currencyDecimals(values.currency);
  const includedIn = (part: { vat?: Vat } = {}): string | undefined =>
    values.pricesIncludeVat && isTaxed(part) ? part.vat?.rate : undefined;
  const averageRate = averageVatRate(values, includedIn);
  const net = <Adjustment extends { amount?: string }>(each: Adjustment, rate?: string): Adjustment =>
    each.amount === undefined ? each : { ...each, amount: lessVat(each.amount, rate, decimals) };
  const moved = <Taxable extends { vat?: Vat }>(part: Taxable): Taxable =>
    isTaxed(part) ? { ...part, vat: { category } } : part;
  const adjustments = (list: "allowances" | "charges"): PricedValues["charges"] =>
    values[list].map((each) => moved(net(each, each.vat ? includedIn(each) : averageRate)));

  return {
    // The prices are net now, and must be read as net if VAT is added again.
    pricesIncludeVat:
      values.pricesIncludeVat && values.lines.some((line) => hasRate(moved(line).vat.category)),
    lines: values.lines.map((line) =>
      moved({
        ...line,
        unitPrice: lessVat(line.unitPrice, includedIn(line), decimals + EXTRA_DECIMALS),
        allowances: line.allowances.map((each) => net(each, includedIn(line))),
        charges: line.charges.map((each) => net(each, includedIn(line))),
      }),
    ),
    allowances: adjustments("allowances"),
    charges: adjustments("charges"),
  };
}

/** VAT categories that depend on the buyer, so picking a product must not replace them. */
const BUYERS_CATEGORIES = ["AE", "K", "G"];

type PriceTerms = Pick<DraftValues, "currency" | "pricesIncludeVat">;

/**
 * The product's price on the invoice's terms. There is none if it is in another currency, or its VAT is
 * unknown and matters.
 */
function priceOn(
  { currency, pricesIncludeVat }: PriceTerms,
  product: NewProduct & { currency: string },
  keepsVat: boolean,
): string | undefined {
  if (product.unitPrice === undefined || product.currency !== currency) return undefined;
  const wantsGross = pricesIncludeVat && !keepsVat;
  if (product.priceIncludesVat === wantsGross) return product.unitPrice;
  if (!product.vat) return undefined;
  const gross = HUNDRED.plus(rateOf(product.vat));
  const [times, by] = wantsGross ? [gross, HUNDRED] : [HUNDRED, gross];
  const decimals = currencyDecimals(currency) + (wantsGross ? 0 : EXTRA_DECIMALS);
  return roundedQuotient(decimal(product.unitPrice).times(times), by, decimals).toFixed();
}

/** The line with the product in it, and its own quantity and discounts. */
export function withProduct(line: Line, product: NewProduct & { currency: string }, terms: PriceTerms): Line {
  const keepsVat = BUYERS_CATEGORIES.includes(line.vat.category);
  return {
    ...line,
    description: product.name,
    detail: product.detail,
    unit: product.unit,
    unitPrice: priceOn(terms, product, keepsVat) ?? "",
    baseQuantity: "1",
    vat: keepsVat ? line.vat : (product.vat ?? line.vat),
  };
}
