import { CURRENCIES } from "@/lib/core/document/currency";
import { isKnownVatRate } from "@/lib/core/document/vat-rates";
import { numbersIn, splitNumber } from "@/lib/core/document/read-decimal";
import { fieldsMentioned, type Glossary, headerWordsOf, PRICES } from "@/lib/platform/files/upload/glossary";
import { isCurrencyWord, scopeOf, VAT_WORDS, wordSet } from "@/lib/platform/files/upload/header-words";
import { countryNamed, currenciesOf, flagNamed } from "@/lib/platform/files/upload/names";
import type { ImportKindName } from "../schemas";
import { rateLevelNamed } from "./product-words";

type TextTest = (text: string) => boolean;

const most = (texts: string[], test: TextTest): boolean => texts.filter(test).length * 2 > texts.length;

const isNumber: TextTest = (text) => numbersIn({ text }, undefined).length > 0;
const isAmount: TextTest = (text) => {
  const { sign } = splitNumber(text);
  return isNumber(text) && (sign === "" || currenciesOf(sign.split("/")[0] ?? "") !== undefined);
};
const isPercentage: TextTest = (text) => /\d ?%/.test(text);
const isUsualRate: TextTest = (text) => isAmount(text) && numbersIn({ text }, undefined).some(isKnownVatRate);
const isEmail: TextTest = (text) => /\S@[^\s@]+\.\p{L}/u.test(text);
const isCountry: TextTest = (text) => !/\d/.test(text) && countryNamed(text) !== undefined;
const isPostalCode: TextTest = (text) =>
  /^([A-Z]{1,3}-)?(\d{4,6}|\d{3}[ -]\d{2,4}|\d{2}-\d{3}|\d{4,5}-\d{3,4}|\d{4} ?[A-Z]{2}|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z][A-Z\d])$/.test(
    text,
  );
const isStreet: TextTest = (text) => /\p{L}{3}\.?,? \d|^\d+\p{L}?,? \p{L}{3}|\p{Lo}\d/u.test(text);
const isYear: TextTest = (text) => /^(19[5-9]|20[0-3])\d$/.test(text);
const isWords: TextTest = (text) => /^\p{L}[\p{L}\p{M} .'’/-]+$/u.test(text);

/** "NO" in every row may be Norway, and 0 a price or a rate. */
export const areFlags = (texts: string[]): boolean =>
  texts.every(flagNamed) && !texts.every((text) => /^(NO|SI|NE|\d)$/.test(text));

/** Whether a column's cells could be values of the field at all. */
export function canHold(field: string, texts: string[]): boolean {
  if (PRICES.includes(field)) return texts.some((text) => isNumber(text) && !isPercentage(text));
  switch (field) {
    case "priceIncludesVat":
      return texts.every(flagNamed);
    case "priceQuantity":
      return most(texts, isNumber);
    case "vatRate":
      return !areFlags(texts) && !most(texts, (text) => /^[\d.,]+$/.test(text) && parseInt(text) > 50);
    case "email":
      return texts.some((text) => text.includes("@"));
    case "contactName":
      return !most(texts, (text) => isEmail(text) || !/\p{L}/u.test(text));
    case "street":
      return !areFlags(texts) && !most(texts, isEmail);
    case "vatId":
    case "registrationId":
      return !areFlags(texts);
    default:
      return true;
  }
}

/** Model-translated words for what no invoice needs, although its cells may look like a price, a rate or an address. */
const OTHER_SUBJECTS =
  wordSet(`id no nr num number code key ean gtin upc isbn barcode qty quantity stock inventory
  count weight grams kg g length width height size volume position order orders sort year date created updated account
  discount margin markup commission balance total spent limit points rating level min max days note notes comment
  comments tags group category categories type label status title department website url fax
  menge anzahl bestand lager gewicht länge breite höhe konto rabatt datum notiz bemerkung gruppe kategorie anrede
  quantité poids remise compte numéro cantidad existencias peso descuento quantità giacenza sconto quantidade
  aantal voorraad korting antal vikt saldo määrä varasto paino alennus ilość stan waga rabat množství sklad
  количество остаток вес скидка код номер кпп штрихкод комментарий кількість залишок вага знижка`);
const OTHER_ENDINGS = /(nummer|numero|konto|bestand|menge|gewicht|gruppe|saldo|datum)$/;

/** What is known of a column that no field has taken. */
export interface UnmappedColumn {
  header: string;
  /** A sample of its cells, from the rows that lack the field. */
  texts: string[];
  /** The fields of the columns on either side. */
  neighbours: (string | null | undefined)[];
}

/** The fields that an import must not leave empty without asking, each with a test for cells that look like it. */
export const CELL_PATTERNS: Record<ImportKindName, Record<string, (column: UnmappedColumn) => boolean>> = {
  products: {
    unitPrice: ({ texts }) => most(texts, isAmount) && !texts.every((text) => /^[01]$|^\d{8,}$/.test(text)),
    vatRate: ({ texts }) =>
      most(texts, (text) => isPercentage(text) || rateLevelNamed(text) !== undefined) ||
      (texts.every(isUsualRate) && texts.some((text) => parseInt(text) > 15)),
    currency: ({ texts }) => texts.every((text) => CURRENCIES.includes(text) || /^\p{Sc}$/u.test(text)),
  },
  customers: {
    country: ({ texts }) => most(texts, isCountry),
    street: ({ texts }) => most(texts, isStreet),
    houseNumber: ({ texts, neighbours }) =>
      neighbours[0] === "street" && most(texts, (text) => /^\d{1,3} ?[a-z]?$/i.test(text)),
    postalCode: ({ texts }) => most(texts, isPostalCode) && !texts.every(isYear),
    city: ({ texts, neighbours }) =>
      (neighbours.includes("postalCode") || neighbours[0] === "street" || neighbours[1] === "country") &&
      most(texts, (text) => isWords(text) && !isCountry(text)),
    email: ({ texts }) => most(texts, isEmail),
    vatId: ({ texts }) =>
      most(texts, (text) => /^[A-Z]{2}U?\d{8}[\dA-Z]{0,4}$/.test(text) && isCountry(text.slice(0, 2))),
  },
};

/** Their cells are unmistakable, so they count even under a header such as "Code". */
const UNMISTAKABLE = ["country", "houseNumber", "currency", "email", "vatId"];

export interface HeaderClues {
  mentioned: Set<string>;
  /** As a purchase price is, or a bank's address. */
  isUnrelated: boolean;
  isOtherSubject: boolean;
  isMoney: boolean;
}

export function cluesIn(glossary: Glossary, header: string): HeaderClues {
  const words = headerWordsOf(glossary, header);
  const mentioned = fieldsMentioned(glossary, header);
  const isMoney = /\p{Sc}/u.test(header) || words.some(isCurrencyWord);
  if (words.some((word) => VAT_WORDS.has(word)) || /tax|steuer|moms|btw/i.test(header))
    mentioned.add("vatRate");
  if (mentioned.has("grossPrice") || isMoney || /cost|fee\b/i.test(header)) mentioned.add("unitPrice");
  if (/locat|place|standort/i.test(header)) mentioned.add("city");
  return {
    mentioned,
    isUnrelated: scopeOf(words) === "unrelated",
    isOtherSubject: words.some((word) => OTHER_SUBJECTS.has(word) || OTHER_ENDINGS.test(word)),
    isMoney,
  };
}

/** Whether the header mentions the field, over cells that could be it. */
export function isSuggestedByHeader(
  field: string,
  { mentioned, isOtherSubject, isMoney }: HeaderClues,
  { header, texts }: UnmappedColumn,
): boolean {
  if (!mentioned.has(field) || areFlags(texts) || !canHold(field, texts)) return false;
  switch (field) {
    case "unitPrice":
      return most(texts, isAmount) && (!isOtherSubject || isMoney || !/net|gross|brut|amount/i.test(header));
    case "vatRate":
      return !isMoney && !/amount|betrag|montant|importe|сумма|price|preis|prix/i.test(header);
    case "postalCode":
      return most(texts, (text) => /\d{3}/.test(text) || isPostalCode(text));
    case "street":
      return !isOtherSubject && most(texts, (text) => /\p{L}/u.test(text));
    case "houseNumber":
      return false;
    case "vatId":
      return most(texts, (text) => /\d{6}/.test(text));
    default:
      return field === "country" || !isOtherSubject;
  }
}

/** Whether the cells alone suggest the field. */
export function isSuggestedByCells(
  kind: ImportKindName,
  field: string,
  clues: HeaderClues,
  column: UnmappedColumn,
): boolean {
  if (areFlags(column.texts) || (clues.isOtherSubject && !UNMISTAKABLE.includes(field))) return false;
  // A price of 10 is no rate, and neither is a size called "Regular".
  if (field === "vatRate" && ["unitPrice", "name"].some((other) => clues.mentioned.has(other))) return false;
  return CELL_PATTERNS[kind][field]?.(column) ?? false;
}
