import { decimal, HUNDRED, roundedQuotient } from "@/lib/core/document/decimal";
import { currencyDecimals } from "@/lib/core/document/currency";
import type { Line } from "@/lib/core/document/invoice";
import { rateOf } from "@/lib/core/document/vat";
import type { NewProduct } from "@/lib/directory/products/schemas";
import type { DraftValues } from "./draft-values";
import { EXTRA_DECIMALS } from "./without-vat";

/** These follow from who the buyer is, and not from what is sold. */
const BUYERS_CATEGORIES = ["AE", "K", "G"];

type Terms = Pick<DraftValues, "currency" | "pricesIncludeVat">;

/** The product's price on the invoice's terms. There is none if it is in another currency, or its VAT is unknown and matters. */
function priceOn(
  { currency, pricesIncludeVat }: Terms,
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
export function withProduct(line: Line, product: NewProduct & { currency: string }, terms: Terms): Line {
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
