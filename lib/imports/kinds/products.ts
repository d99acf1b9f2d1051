import { eq } from "drizzle-orm";
import { products } from "@/db/schema/products";
import { decimal, shift, ZERO } from "@/lib/document/decimal";
import { VAT_CATEGORIES } from "@/lib/document/vat";
import { labelsFor } from "@/lib/i18n/labels";
import { LANGUAGES } from "@/lib/i18n/languages";
import { newId } from "@/lib/ids";
import { foldCode, toColumns } from "@/lib/products/product-row";
import { type NewProduct, newProductSchema } from "@/lib/products/schemas";
import { updateProduct } from "@/lib/products/update-product";
import { glossaryOf } from "../columns/glossary";
import { PRODUCT_HEADERS } from "../columns/product-headers";
import type { ProductField } from "../schemas";
import { bare, currencyNamed, unitNamed } from "../values/names";
import { partsOf } from "@/lib/document/written-number";
import type { RowReader } from "../values/row-reader";
import { differ, given, type Kind, nameKey, type Settings } from "./kind";

type Row = RowReader<ProductField>;

const CATEGORIES = new Map<string, string>([
  ...LANGUAGES.flatMap((language) => Object.entries(labelsFor(language).vatCategories)).map(
    ([category, name]) => [bare(name), category] as const,
  ),
  ...VAT_CATEGORIES.map((category) => [bare(category), category] as const),
  ["standard", "S"],
]);

const SHARED_SIGNS = new Map([
  ["$", ["USD", "CAD", "AUD", "NZD", "SGD", "MXN"]],
  ["kr", ["SEK", "NOK", "DKK", "ISK"]],
  ["¥", ["JPY", "CNY"]],
  ["fr", ["CHF"]],
]);

/** A currency's sign, its code at the end, or a short word that opens a bracket: "Price $", "Price EUR", "Cena (zł)". */
const SIGN_IN_HEADER =
  /(US)?\$|\p{Sc}|(?<![a-z])[A-Z]{3}(?=[)\]])|(?<=[([])\p{L}{2,3}(?=[.,/)\]])|(?<!\p{L})\p{L}{3}$/gu;

function currenciesOf(sign: string): string[] | undefined {
  const named = currencyNamed(sign);
  return named ? [named] : SHARED_SIGNS.get(sign.toLowerCase());
}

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

function readVat(row: Row, settings: Settings): Record<string, unknown> | undefined {
  // Some tools write "Exempt" where the rate would be.
  const inPlaceOfRate = CATEGORIES.get(bare(row.text("vatRate") ?? ""));
  const rate = inPlaceOfRate ? undefined : readRate(row, settings);
  const category =
    row.named(
      "vatCategory",
      (text) => CATEGORIES.get(bare(text)),
      `a VAT category. Use one of ${VAT_CATEGORIES.join(", ")}`,
    ) ?? inPlaceOfRate;
  if (row.errors.some(({ path }) => path.startsWith("vat")) || !(category ?? rate)) return undefined;
  const isZero = !category && decimal(rate ?? "0").eq(ZERO);
  if (isZero) row.note("A VAT rate of 0 is taken as zero-rated, not as exempt.");
  return { category: isZero ? "Z" : category, rate, exemptionReason: row.text("exemptionReason") };
}

/** From its own column, from beside the price, or from the price's header. */
function readCurrency(row: Row, price: ProductField, { organization, query }: Settings): string | undefined {
  const stated = row.named("currency", currencyNamed, "a currency. Use a code such as EUR");
  const inHeader = stated ? undefined : row.header(price).match(SIGN_IN_HEADER)?.find(currenciesOf);
  const sign = partsOf(row.text(price) ?? "").sign || inHeader;
  if (!sign) return stated;
  const meanings = currenciesOf(sign);
  if (!meanings) return row.refuse(price, `"${row.text(price)}" is not a price.`);
  const currency = stated ?? currencyNamed(sign) ?? query.currency ?? organization.currency;
  if (meanings.includes(currency)) return currency;
  if (stated) return row.refuse(price, `${sign} does not stand for ${stated}.`);
  const options = meanings.map((code) => ({ value: code, label: code }));
  return row.ask(price, { message: `Which currency is ${sign}?`, parameter: "currency", options });
}

export const PRODUCTS: Kind<NewProduct, ProductField> = {
  name: "products",
  glossary: glossaryOf(PRODUCT_HEADERS),
  nameFields: ["name", "detail"],
  schema: newProductSchema,

  read(row, settings, saved) {
    // A description is the name of a product that has no other.
    const [name, detail] = new Set([row.text("name"), row.text("detail")].filter(Boolean));
    const price = !row.text("unitPrice") && row.text("grossPrice") ? "grossPrice" : "unitPrice";
    const unitPrice = row.number(price);
    const values = {
      name,
      code: row.identifier("code"),
      detail,
      unit: row.named(
        "unit",
        (text) => unitNamed(text) ?? /^[A-Z\d]{2,3}$/.exec(text)?.[0],
        "a unit that Arve knows. Use a code such as C62, HUR or KGM",
      ),
      unitPrice,
      currency: readCurrency(row, price, settings),
      priceIncludesVat: unitPrice === undefined ? undefined : price === "grossPrice",
      vat: readVat(row, settings),
    };
    return { ...saved, ...given(values) };
  },

  keysOf: ({ code, name, unit, currency }) => [
    JSON.stringify(foldCode(code) ?? [nameKey(name), unit, currency]),
    nameKey(name),
  ],
  areApart: (a, b) =>
    differ(foldCode(a.code), foldCode(b.code)) ||
    differ(a.currency, b.currency) ||
    (![a.unit, b.unit].includes("C62") && a.unit !== b.unit),

  load: (tx, { organizationId }) =>
    tx
      .select({ id: products.id, item: products.details })
      .from(products)
      .where(eq(products.organizationId, organizationId))
      .orderBy(products.id),
  insert: (tx, { organizationId }, items) =>
    tx
      .insert(products)
      .values(items.map((item) => ({ id: newId("prd"), organizationId, ...toColumns(item) }))),
  update: updateProduct,
};
