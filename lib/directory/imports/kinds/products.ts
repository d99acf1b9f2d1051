import { eq } from "drizzle-orm";
import { decodeHTML } from "entities";
import { products } from "@/db/schema/products";
import { decimal, shift } from "@/lib/core/document/decimal";
import { splitNumber } from "@/lib/core/document/read-decimal";
import { UNIT_CODES } from "@/lib/core/einvoice/rules/unit-codes";
import { labelsFor } from "@/lib/core/i18n/labels";
import { newId } from "@/lib/core/ids";
import { foldCode, toProductColumns, updateProduct } from "@/lib/directory/products/products";
import { type NewProduct, newProductSchema } from "@/lib/directory/products/schemas";
import { glossaryOf, meaningsOf } from "@/lib/platform/files/upload/glossary";
import { PER } from "@/lib/platform/files/upload/header-words";
import { currenciesOf, currencyNamed, flagNamed, looseKey } from "@/lib/platform/files/upload/names";
import { PRODUCT_HEADERS, unitNamed } from "../columns/product-words";
import type { ProductField } from "../schemas";
import {
  differ,
  type ImportKind,
  type ImportSettings,
  nameKey,
  nonBlankLines,
  withoutUndefined,
} from "./kind";
import { type ProductCells, readVat } from "./product-vat";
import { expandShopRows } from "./shop-rows";

function unitIn(language: string, text: string): string | undefined {
  const units = Object.entries(labelsFor(language).units).filter(
    ([, label]) => looseKey(label) === looseKey(text),
  );
  return units[0]?.[0];
}

/** The languages of the file decide an abbreviation: "t" is an hour in Danish, and elsewhere a tonne. */
function readUnit(row: ProductCells, languages: string[]): string | undefined {
  function find(text: string): string | undefined {
    const usual = unitNamed(text) ?? (UNIT_CODES.has(text) && /\D/.test(text) ? text : undefined);
    const own = languages.map((language) => unitIn(language, text)).find(Boolean);
    if (own && usual && own !== usual) row.note(`The unit "${text}" is taken as ${own}, not as ${usual}.`);
    return own ?? usual;
  }
  return row.named("unit", find, "a unit that Arve knows. Use a code such as C62, HUR or KGM");
}

/** As in "Price per hour" and "Preis/kg". */
function unitOfPrice(header: string): string | undefined {
  const words = header.replaceAll("/", " per ").match(/[\p{L}\p{N}]+/gu) ?? [];
  return words
    .map((word, index) => (PER.has(looseKey(words[index - 1] ?? "")) ? unitNamed(word) : undefined))
    .find(Boolean);
}

/** A currency's sign, its code, or a word that ends a phrase: "Price $", "EUR price", "Cena (zł)", "Цена, руб." */
const SIGN_IN_HEADER =
  /(US)?\$|\p{Sc}|(?<!\p{Lu})[A-Z]{3}(?!\p{L})|(?<!\p{L})(?!ft|all)\p{L}+(?=[.,/)\]]|$| (?:net|brut|gross|in[ck]|e[xk]))/gu;

function signIn(header: string): string | undefined {
  const remarks = header.match(/(?<=[([])[^()[\]]{4,}/g) ?? [];
  return [...remarks, ...(header.match(SIGN_IN_HEADER) ?? [])].find(currenciesOf);
}

/** Shops keep a description as HTML. */
function withoutHtml(text: string | undefined): string | undefined {
  if (!text || !/<(\/(p|div|li|span|strong|b|em|h\d)|br ?\/?)>/i.test(text)) return text;
  const plain = text.replace(/<(\/(p|div|li|tr|h\d)|br ?\/?)>|\\n/gi, "\n").replace(/<[a-z/!][^<>]*>/gi, "");
  return nonBlankLines(decodeHTML(plain)).join("\n");
}

/** From its own column, from beside the price, or from the price's header. */
function readCurrency(
  row: ProductCells,
  price: ProductField,
  { organization, query }: ImportSettings,
): string | undefined {
  const stated = row.named("currency", currencyNamed, "a currency. Use a code such as EUR");
  const inHeader = stated ? undefined : signIn(row.header(price));
  const sign = splitNumber(row.text(price) ?? "").sign || inHeader;
  if (!sign) return stated;
  const meanings = currenciesOf(sign);
  if (!meanings) return row.refuse(price, `"${row.text(price)}" is not a price.`);
  const currency = stated ?? currencyNamed(sign) ?? query.currency ?? organization.currency;
  if (meanings.includes(currency)) return currency;
  if (stated) return row.refuse(price, `${sign} does not stand for ${stated}.`);
  const options = meanings.map((code) => ({ value: code, label: code }));
  return row.ask(price, { message: `Which currency is ${sign}?`, parameter: "currency", options });
}

/** Wholesalers give the price of 100 or 1,000 small parts. Another quantity may be a code, and is refused. */
function readUnitPrice(row: ProductCells, field: ProductField): string | undefined {
  const price = row.number(field);
  const quantity = price && row.number("priceQuantity");
  if (!quantity || decimal(quantity).eq("1")) return price;
  const zeros = /^1(0+)$/.exec(decimal(quantity).toFixed())?.[1];
  if (!zeros)
    return row.refuse("priceQuantity", `A price can be for 1, 10, 100 or 1000 units, not for ${quantity}.`);
  row.note("A price for several units is divided by their number.");
  return shift(decimal(price), -zeros.length).toFixed();
}

const GLOSSARY = glossaryOf(PRODUCT_HEADERS);

/** English headers are written everywhere, and so tell less than the organization's language. */
function unitLanguagesOf(header: string, { organization }: ImportSettings): string[] {
  const named = meaningsOf(GLOSSARY, header).map(({ language }) => language);
  return [...named.filter((language) => language !== "en"), organization.locale];
}

export const PRODUCTS: ImportKind<NewProduct, ProductField> = {
  name: "products",
  glossary: GLOSSARY,
  nameFields: ["name", "detail"],
  prepare: expandShopRows,
  schema: newProductSchema,

  read(row, settings, saved) {
    // A description is the name of a product that has no other.
    const [name, detail] = new Set([row.text("name"), withoutHtml(row.text("detail"))].filter(Boolean));
    const price = !row.text("unitPrice") && row.text("grossPrice") ? "grossPrice" : "unitPrice";
    const unitPrice = readUnitPrice(row, price);
    const includesVat = row.named("priceIncludesVat", flagNamed, "yes or no") === "yes";
    const values = {
      name,
      code: row.identifier("code"),
      detail,
      unit: readUnit(row, unitLanguagesOf(row.header("unit"), settings)) ?? unitOfPrice(row.header(price)),
      unitPrice,
      currency: readCurrency(row, price, settings),
      priceIncludesVat: unitPrice === undefined ? undefined : price === "grossPrice" || includesVat,
      vat: readVat(row, settings, { price: unitPrice, priceHeader: row.header(price), saved: saved?.vat }),
    };
    return { ...saved, ...withoutUndefined(values) };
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
      .values(items.map((item) => ({ id: newId("prd"), organizationId, ...toProductColumns(item) }))),
  update: updateProduct,
};
