import { decimal, HUNDRED, round, roundedQuotient, shift, ZERO } from "@/lib/core/document/decimal";
import { hasRate, type Vat, VAT_CATEGORIES } from "@/lib/core/document/vat";
import { allVatRates, isKnownVatRate, vatRatesOn } from "@/lib/core/document/vat-rates";
import { splitNumber } from "@/lib/core/document/read-decimal";
import { fieldError } from "@/lib/core/errors";
import { labelsFor } from "@/lib/core/i18n/labels";
import { LANGUAGES } from "@/lib/core/i18n/languages";
import { VAT_WORDS } from "@/lib/platform/files/upload/header-words";
import { currenciesOf, looseKey } from "@/lib/platform/files/upload/names";
import { rateLevelNamed } from "../columns/product-words";
import type { RowReader } from "../row-reader";
import { IGNORE, type ProductField } from "../schemas";
import { type ImportSettings, withoutUndefined } from "./kind";

export type ProductCells = RowReader<ProductField>;

const CATEGORIES = new Map<string, string>([
  ...LANGUAGES.flatMap((language) => Object.entries(labelsFor(language).vatCategories)).map(
    ([category, name]) => [looseKey(name), category] as const,
  ),
  ...VAT_CATEGORIES.map((category) => [looseKey(category), category] as const),
  ["standard", "S"],
]);

function readRate(row: ProductCells, { query }: ImportSettings): string | undefined {
  const text = row.text("vatRate") ?? "";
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

/** A rate, a category, or neither where the organization's default is to apply. */
interface RateOrCategory {
  rate?: string;
  category?: string;
}

/** Under such a header, 3 is more likely a code than 3%. */
const CODE_HEADER = /code|class|klass|type|rule|name|schl[uü]ssel|kod|codice|\bid\b/i;
const MAX_NAME_LENGTH = 100;

/** The user's answers, parsed once for the file. */
const ANSWERS = new WeakMap<ImportSettings, Map<string, RateOrCategory>>();

function answersIn(settings: ImportSettings): Map<string, RateOrCategory> {
  const parse = (pair: string): [string, RateOrCategory] => {
    const [name = "", value = ""] = pair.split(":").map((part) => part.trim());
    if (/^\d{1,3}(\.\d{1,4})?$/.test(value)) return [looseKey(name), { rate: value }];
    if (value === IGNORE) return [looseKey(name), {}];
    if (VAT_CATEGORIES.some((category) => category === value)) return [looseKey(name), { category: value }];
    throw fieldError(
      "rateNames",
      `"${pair}" must be a name, a colon, and a rate, a VAT category or ${IGNORE}.`,
    );
  };
  const answers = ANSWERS.get(settings) ?? new Map(settings.query.rateNames?.split(",").map(parse));
  ANSWERS.set(settings, answers);
  return answers;
}

/** "20% (VAT on Income)" and "IVA21" give their rate. "T1" is a code. */
function rateWithin(text: string): string | undefined {
  const numbers = text.match(/\d+(?:[.,]\d+)? ?%?/g) ?? [];
  const percents = numbers.filter((number) => number.endsWith("%"));
  const [only, other] = percents.length > 0 ? percents : numbers;
  if (!only || other) return undefined;
  const rate = only.replace(",", ".").replace(/[ %]/g, "");
  const namesVat = text
    .match(/\p{L}+/gu)
    ?.some((word) => VAT_WORDS.has(looseKey(word)) || rateLevelNamed(word));
  const isLikely = namesVat && isKnownVatRate(rate) && (decimal(rate).gte("5") || rate === "0");
  return percents.length > 0 || isLikely ? rate : undefined;
}

/** A name such as "Standard rate" means today's rate in the organization's country. Any doubt is asked about. */
function readRateName(
  row: ProductCells,
  field: ProductField,
  settings: ImportSettings,
): RateOrCategory | undefined {
  const text = row.text(field)?.slice(0, MAX_NAME_LENGTH) ?? "";
  const answered = answersIn(settings).get(looseKey(text));
  if (answered) return answered;
  const level = rateLevelNamed(text) ?? CATEGORIES.get(looseKey(text));
  const rate = rateWithin(text);
  if (level === "AE" || (level && !["S", "reduced"].includes(level) && Number(rate ?? 0) === 0))
    return { category: level };
  if (rate) return { rate };

  const rates = vatRatesOn(settings.organization.seller.address.country, settings.today);
  const [meant, rival] = level === "S" ? rates.slice(0, 1) : level === "reduced" ? rates.slice(1) : [];
  if (meant && !rival) {
    row.note(`The VAT rate "${text}" is taken as ${meant}%.`);
    return { rate: meant };
  }
  return askRate(row, field, settings, { name: text, rates, message: `Which VAT is meant by "${text}"?` });
}

function askRate(
  row: ProductCells,
  field: ProductField,
  settings: ImportSettings,
  { name, rates, message }: { name: string; rates: readonly string[]; message: string },
): undefined {
  const { vatCategories } = labelsFor("en");
  const choices = [
    ...rates.map((each) => [each, `${each}%`]),
    ...(["Z", "E", "AE", "O"] as const).map((category) => [category, vatCategories[category]]),
    [IGNORE, "Leave the rate empty"],
  ];
  const options = choices.map(([value, label = ""]) => ({
    value: [settings.query.rateNames, `${looseKey(name)}:${value}`].filter(Boolean).join(),
    label,
  }));
  return row.ask(field, { message, parameter: "rateNames", options });
}

/** As in "Price incl. 19% VAT". In Finnish, "alv 0%" only says that the price is net. */
function rateInHeader(header: string): RateOrCategory | undefined {
  const namesVat = header.match(/\p{L}+/gu)?.some((word) => VAT_WORDS.has(looseKey(word)));
  const rate = namesVat && header.includes("%") ? rateWithin(header.slice(0, MAX_NAME_LENGTH)) : undefined;
  return rate && decimal(rate).gt(ZERO) ? { rate } : undefined;
}

/** A row with both prices says its rate by their difference. It is asked about unless just one of today's rates fits. */
function rateBetweenPrices(row: ProductCells, settings: ImportSettings): RateOrCategory | undefined {
  if (!row.text("unitPrice") || !row.text("grossPrice")) return undefined;
  const [net, gross] = [decimal(row.number("unitPrice") ?? "0"), decimal(row.number("grossPrice") ?? "0")];
  if (net.lte(ZERO) || gross.lt(net)) return undefined;
  // Either price may be the rounded one.
  const fits = (rate: string): boolean =>
    round(shift(net.times(HUNDRED.plus(rate)), -2), 2).eq(gross) ||
    roundedQuotient(shift(gross, 2), HUNDRED.plus(rate), 2).eq(net);
  const own = vatRatesOn(settings.organization.seller.address.country, settings.today);
  const [rate, rival] = own.filter(fits);
  if (rate && !rival && gross.gt(net)) {
    row.note("A VAT rate that is not given is taken from the prices with and without VAT.");
    return { rate };
  }
  const percentTo = (places: number): string =>
    roundedQuotient(shift(gross.minus(net), 2), net, places).toFixed();
  const percent = fits(percentTo(0)) ? percentTo(0) : percentTo(1);
  const name = `gross plus ${percent.replace(".", " point ")}`;
  const rates = [...new Set([percent, ...own])].filter((each) => each !== "0" && HUNDRED.gt(each));
  const message = `Which VAT is meant where the price with VAT is ${percent}% above that without?`;
  return (
    answersIn(settings).get(looseKey(name)) ?? askRate(row, "vatRate", settings, { name, rates, message })
  );
}

function readRateColumn(row: ProductCells, settings: ImportSettings): RateOrCategory | undefined {
  const text = row.text("vatRate");
  if (!text) return undefined;
  const { sign } = splitNumber(text);
  if (currenciesOf(sign)) return row.refuse("vatRate", `"${text}" is an amount, not a rate.`);
  const ownRates = allVatRates(settings.organization.seller.address.country);
  const isCode =
    CODE_HEADER.test(row.header("vatRate")) &&
    /^\d+$/.test(text) &&
    !(ownRates.includes(text) && Number(text) > 5);
  const isNumber = /\d/.test(text) && !/\p{L}/u.test(sign) && text.length <= MAX_NAME_LENGTH;
  return isNumber && !isCode ? { rate: readRate(row, settings) } : readRateName(row, "vatRate", settings);
}

/** A column that is headed only "VAT" may hold amounts, and then they are the price times a known rate. */
function checkRate(row: ProductCells, rate: string, price: string | undefined, country: string): void {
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
  row: ProductCells,
  settings: ImportSettings,
  { price, priceHeader, saved }: { price: string | undefined; priceHeader: string; saved: Vat | undefined },
): Record<string, unknown> | undefined {
  const treatment =
    row.text("vatRate") || row.text("vatCategory")
      ? readRateColumn(row, settings)
      : (rateInHeader(priceHeader) ?? rateBetweenPrices(row, settings));
  if (treatment?.rate) checkRate(row, treatment.rate, price, settings.organization.seller.address.country);
  const written = row.text("vatCategory");
  const category = CATEGORIES.get(looseKey(written ?? ""));
  // A category such as "Standard" or "Food" is all that some programs say of the rate.
  const lacksRate = !row.text("vatRate") && (!category || (category === "S" && saved?.category !== "S"));
  const named = written && lacksRate ? readRateName(row, "vatCategory", settings) : treatment;
  if (written && !category && !lacksRate && !rateLevelNamed(written))
    row.refuse("vatCategory", `"${written}" is not a VAT category. Use one of ${VAT_CATEGORIES.join(", ")}.`);
  const [rate, stated] = [named?.rate, (lacksRate ? undefined : category) ?? named?.category];
  if (row.errors.some(({ path }) => path.startsWith("vat")) || !(stated ?? rate)) return undefined;

  const values = withoutUndefined({ category: stated, rate, exemptionReason: row.text("exemptionReason") });
  const isZero = decimal(rate ?? "0").eq(ZERO);
  if (saved && (stated ? stated === saved.category : hasRate(saved.category) !== isZero))
    return { ...saved, ...values };
  if (stated || !isZero) return values;
  row.note("A VAT rate of 0 is taken as zero-rated, not as exempt.");
  return { ...values, category: "Z" };
}
