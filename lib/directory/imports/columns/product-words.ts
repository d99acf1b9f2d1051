import { labelsFor } from "@/lib/core/i18n/labels";
import { LANGUAGES } from "@/lib/core/i18n/languages";
import type { HeaderNames } from "@/lib/platform/files/upload/glossary";
import { type CodeFinder, codeFinder, looseKey, parseNames } from "@/lib/platform/files/upload/names";
import type { ProductField } from "../schemas";

/** Model-translated. Qualifiers such as "regular" are in platform's header-words.ts, and need no place here. */
// prettier-ignore
export const PRODUCT_HEADERS: HeaderNames<ProductField> = {
  en: {
    name: "name, product name, item name, service name, product, item, service, title, product/service, product/service name, product key?",
    code: "code, SKU, item no, item number, product no, product number, article number, part number, reference, ref, internal reference, seller SKU, product ID?, ID?",
    detail: "detail, details, description, long description, short description?, body HTML, notes?", unit: "unit, units, unit of measure, UOM, unit code, usage unit",
    unitPrice: "price, unit price, net price, net, selling price, price excl VAT, price ex VAT, price excluding VAT, price without VAT, unit price excl VAT, price excl tax, price per unit, sales price/rate, unit amount, hourly rate, rate, sale price?, amount?",
    grossPrice: "gross price, gross, price incl VAT, price inc VAT, price including VAT, price with VAT, unit price incl VAT, price incl tax, price gross, unit price gross",
    currency: "currency, currency code", vatRate: "VAT, VAT rate, VAT percent, VAT percentage, tax, tax rate, tax percent, tax percentage, rate, GST, GST rate, tax class?, tax code?, tax type?, tax name?, tax rule?, tax rules ID?, tax class name?, VAT code?, VAT class?, VAT type?, taxes?",
    priceQuantity: "price quantity?, price base quantity?",
    priceIncludesVat: "price includes VAT, price includes tax, VAT included, tax included, tax inclusive",
    vatCategory: "VAT category, tax category", exemptionReason: "exemption reason, VAT exemption reason",
  },
  de: { name: "Name, Bezeichnung, Artikel, Artikelname, Artikelbezeichnung, Produkt, Produktname, Leistung", code: "Artikelnummer, Artikelnr, Art.-Nr, Produktnummer", detail: "Beschreibung, Kurzbeschreibung?, Langtext?", unit: "Einheit, Mengeneinheit", unitPrice: "Preis, Einzelpreis, Nettopreis, Preis netto, Einzelpreis netto, Netto, Verkaufspreis, VK, VK netto, Stückpreis, VK-Preis", priceQuantity: "Preiseinheit?, Preismenge?, PE?", grossPrice: "Bruttopreis, Preis brutto, Einzelpreis brutto, Brutto, VK brutto, Preis inkl. MwSt, Preis inkl. USt", currency: "Währung", vatRate: "MwSt, USt, MwSt-Satz, USt-Satz, Steuersatz, Umsatzsteuer, Mehrwertsteuer, Mehrwertsteuersatz, Umsatzsteuersatz, Steuer, Steuerart?, Steuerklasse?, Steuerschlüssel?" },
  fr: { name: "nom, désignation, libellé, produit, article", code: "référence, réf, code, code article, UGS", detail: "description, description courte?", unit: "unité", unitPrice: "prix, prix unitaire, prix HT, prix unitaire HT, PU HT, prix de vente HT, tarif, PU", grossPrice: "prix TTC, prix unitaire TTC, PU TTC", currency: "devise", vatRate: "TVA, taux de TVA, taux TVA, classe de TVA?, code TVA?" },
  es: { name: "nombre, producto, artículo, concepto", code: "código, referencia", detail: "descripción", unit: "unidad", unitPrice: "precio, precio unitario, precio sin IVA", grossPrice: "precio con IVA, PVP", currency: "moneda", vatRate: "IVA, tipo de IVA, impuesto, clase de impuesto?" },
  it: { name: "nome, prodotto, articolo", code: "codice", detail: "descrizione", unit: "unità, unità di misura, U.M.", unitPrice: "prezzo, prezzo unitario, prezzo netto, listino", grossPrice: "prezzo lordo, prezzo ivato", currency: "valuta", vatRate: "IVA, aliquota IVA, aliquota, codice IVA?, cod. IVA?" },
  pt: { name: "nome, produto, artigo, designação", code: "código, referência", detail: "descrição", unit: "unidade", unitPrice: "preço, preço unitário, preço sem IVA", grossPrice: "preço com IVA", currency: "moeda", vatRate: "IVA, taxa de IVA" },
  nl: { name: "naam, product, productnaam, artikel", code: "artikelnummer, artikelcode", detail: "omschrijving, beschrijving", unit: "eenheid", unitPrice: "prijs, stukprijs, verkoopprijs, prijs excl. btw", priceQuantity: "prijseenheid?", grossPrice: "prijs incl. btw", currency: "valuta", vatRate: "btw, btw-tarief, btw-percentage, btw-code?, belastingklasse?" },
  sv: { name: "namn, benämning, artikel, produkt", code: "artikelnummer, artikelnr", detail: "beskrivning", unit: "enhet", unitPrice: "pris, à-pris, försäljningspris, pris exkl. moms", grossPrice: "pris inkl. moms", currency: "valuta", vatRate: "moms, momssats, momskod?" },
  da: { name: "navn, vare, varenavn, produkt", code: "varenummer, varenr", detail: "beskrivelse", unit: "enhed", unitPrice: "pris, salgspris, enhedspris, pris ekskl. moms", grossPrice: "pris inkl. moms", currency: "valuta", vatRate: "moms, momssats" },
  nb: { name: "navn, produktnavn", code: "varenummer", detail: "beskrivelse", unit: "enhet", unitPrice: "pris, enhetspris, pris eks. mva", grossPrice: "pris inkl. mva", vatRate: "mva, mva-sats" },
  fi: { name: "nimi, tuote, nimike, tuotenimi, tuotteen nimi", code: "tuotekoodi, tuotenumero, koodi", detail: "kuvaus", unit: "yksikkö", unitPrice: "hinta, yksikköhinta, à-hinta, veroton hinta, myyntihinta", grossPrice: "verollinen hinta, hinta sis. ALV", currency: "valuutta", vatRate: "ALV, ALV-kanta, ALV-prosentti, verokanta, veroluokka?" },
  et: { name: "nimi, nimetus, toode", code: "kood, tootekood", detail: "kirjeldus", unit: "ühik", unitPrice: "hind, ühikuhind, hind km-ta", grossPrice: "hind km-ga", currency: "valuuta", vatRate: "KM, käibemaks, KM määr" },
  lv: { name: "nosaukums, prece", code: "kods, artikuls", detail: "apraksts", unit: "mērvienība, vienība", unitPrice: "cena, cena bez PVN", grossPrice: "cena ar PVN", currency: "valūta", vatRate: "PVN, PVN likme" },
  lt: { name: "pavadinimas, prekė", code: "kodas", detail: "aprašymas", unit: "mato vienetas, mato vnt, vienetas", unitPrice: "kaina, kaina be PVM", grossPrice: "kaina su PVM", currency: "valiuta", vatRate: "PVM, PVM tarifas" },
  pl: { name: "nazwa, produkt, towar, nazwa produktu, nazwa towaru", code: "kod, indeks, symbol", detail: "opis", unit: "jednostka, j.m., jednostka miary", unitPrice: "cena, cena netto, cena jednostkowa", grossPrice: "cena brutto", currency: "waluta", vatRate: "VAT, stawka VAT" },
  cs: { name: "název, položka, produkt", code: "kód", detail: "popis", unit: "jednotka, MJ", unitPrice: "cena, cena bez DPH, jednotková cena", grossPrice: "cena s DPH", currency: "měna", vatRate: "DPH, sazba DPH" },
  sk: { name: "názov", code: "kód", detail: "popis", unit: "jednotka", unitPrice: "cena", vatRate: "DPH, sadzba DPH" },
  hu: { name: "név, megnevezés, termék", code: "cikkszám", detail: "leírás", unit: "egység, mennyiségi egység", unitPrice: "ár, egységár, nettó ár, nettó egységár", grossPrice: "bruttó ár, bruttó egységár", currency: "pénznem", vatRate: "ÁFA, áfakulcs" },
  ro: { name: "denumire, nume, produs", code: "cod", detail: "descriere", unit: "UM, unitate", unitPrice: "preț, preț unitar, preț fără TVA", grossPrice: "preț cu TVA", currency: "monedă", vatRate: "TVA, cota TVA" },
  hr: { name: "naziv, proizvod", code: "šifra", detail: "opis", unit: "jedinica, jedinica mjere", unitPrice: "cijena", grossPrice: "cijena s PDV-om", vatRate: "PDV, stopa PDV-a" },
  sl: { name: "naziv, izdelek", code: "šifra", detail: "opis", unit: "enota", unitPrice: "cena", grossPrice: "cena z DDV", vatRate: "DDV" },
  el: { name: "όνομα, προϊόν, είδος", code: "κωδικός", detail: "περιγραφή", unit: "μονάδα", unitPrice: "τιμή", grossPrice: "τιμή με ΦΠΑ", vatRate: "ΦΠΑ" },
  tr: { name: "ürün, ürün adı, stok adı", code: "ürün kodu, stok kodu", detail: "açıklama", unit: "birim", unitPrice: "fiyat, birim fiyat, satış fiyatı", currency: "para birimi", vatRate: "KDV, KDV oranı" },
  bg: { name: "име, наименование, продукт", code: "код?", detail: "описание", unit: "мярка", unitPrice: "цена, единична цена", grossPrice: "цена с ДДС", vatRate: "ДДС" },
  uk: { name: "назва, найменування, товар, послуга, номенклатура", code: "код?, артикул", detail: "опис", unit: "одиниця, одиниця виміру, од, од. вим", unitPrice: "ціна, ціна без ПДВ", grossPrice: "ціна з ПДВ", currency: "валюта", vatRate: "ПДВ, ставка ПДВ" },
  ru: { name: "название, наименование, товар, услуга, номенклатура, полное наименование?", code: "код?, артикул", detail: "описание", unit: "единица, единица измерения, ед, ед. изм, единица хранения", unitPrice: "цена, цена без НДС", grossPrice: "цена с НДС", currency: "валюта", vatRate: "НДС, ставка НДС" },
};

// prettier-ignore
const OTHER_UNIT_NAMES = {
  C62: "units, each, ea, item, items, Einheit, unité, unidad, und, unid, uds, nr", SET: "sets, kit, komplet",
  H87: "pcs, piece, pieces, Stück, St, Stck, pièce, pezzo, pezzi, pieza, stuk, stuks, styck, kpl, kappale, sztuka, kus, darab, штука",
  HUR: "hr, hrs, hour, hours, Stunde, Stunden, heure, heures, hora, horas, ora, ore, uur, timme, timmar, tim, time, timer, tunti, tuntia, tund, godzina, hodina, óra, година, час",
  DAY: "d, days, Tag, Tage, jour, jours, día, días, giorno, dag, päivä, päev, dzień, den, nap, день", MIN: "minute, minutes", WEE: "week, weeks, Woche, semaine, viikko",
  MON: "month, months, Monat, Monate, mois, mes, mese, maand, månad, kuukausi, miesiąc, měsíc, місяць, месяц", ANN: "year, years, Jahr, année, año, anno, jaar, vuosi, rok",
  GRM: "g, gram, grams", KGM: "kg, kilo, kilogram, kilograms", TNE: "t, ton, tonne, tonnes", MTR: "m, metre, meter, metres, meters, lfm", KMT: "km, kilometre, kilometer",
  MTK: "m2, sqm, qm", MTQ: "m3, cbm", LTR: "l, litre, liter, litres, liters", LS: "lump sum, flat, flat rate, pauschal, Pauschale, psch, forfait",
  XBX: "box, boxes, Karton, ltk", XPK: "pack, package, pkg, Packung, Paket, pkt, opak", XBO: "bottle, Flasche", XRO: "roll, Rolle", XBG: "bag", XPX: "pallet, Palette", PR: "pair, Paar",
};
export const unitNamed: CodeFinder = codeFinder(() => [
  parseNames(OTHER_UNIT_NAMES),
  LANGUAGES.flatMap((language) => Object.entries(labelsFor(language).units)),
]);

/** The beginnings of the words for each level of VAT, model-translated. "Reduced standard" is reduced, so order counts. */
// prettier-ignore
const RATE_LEVELS = Object.entries({
  AE: "reverse, autoliquid, verlegd, omvänd, käännet",
  other: "super, second, intermedi, parking, stark, non, not, nicht",
  E: "exempt, exonér, exent, esent, isent, steuerfrei, befreit, vrijgesteld, momsfri, veroton, zw, osvoboz, mentes",
  Z: "zero, null, nul, cero, nolla",
  reduced: "reduc, réduit, ermäßigt, ermaessigt, ridott, reduzi, laag, verlaagd, reduser, alennet, obniżon, snížen, znížen, kedvezm, пониж, зниж",
  S: "standar, estándar, normal, general, regel, regular, full, voll, ordinari, hoog, algemeen, yleinen, podstawow, základn, általános, основн, стандарт",
}).map(([level, stems]) => [level, stems.split(",").map(looseKey)] as const);

/** Gives a VAT category, or "reduced", for a name such as "Standard rate" or "ermäßigter Steuersatz". */
export const rateLevelNamed: CodeFinder = (text) => {
  const words = (text.slice(0, 100).match(/\p{L}+/gu) ?? []).map(looseKey);
  const [level] =
    RATE_LEVELS.find(([, stems]) =>
      stems.some((stem) => words.some((word) => (stem.length < 4 ? word === stem : word.startsWith(stem)))),
    ) ?? [];
  return level === "other" ? undefined : level;
};
