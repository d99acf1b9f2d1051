import { CURRENCIES } from "@/lib/core/document/currency";
import { looseKey } from "./names";

// The words that stand around a field's name in a header. All are model-translated.

export const wordSet = (words: string): Set<string> => new Set(words.trim().split(/\s+/).map(looseKey));

/** Whose or which value a column holds, from the one most wanted on an invoice to the least. */
export const SCOPES = ["billing", "plain", "business", "home", "other", "delivery", "unrelated"] as const;
export type HeaderScope = (typeof SCOPES)[number];

export const ADDRESS_WORDS = wordSet(
  "address addr adresse anschrift adres adress adresa adrese adresas aadress osoite dirección indirizzo morada endereço адрес адреса",
);

const WORDS_OF_SCOPE: Record<HeaderScope, Set<string>> = {
  billing:
    wordSet(`billing bill invoice invoicing mailing registered rechnung rechnungs facturation facturación
    fatturazione faturação factuur facturatie faktura fakturering fakturační fakturačná laskutus számlázási
    facturare юридический юр юридична`),
  plain:
    wordSet(`customer client buyer company organization default primary main postal po value line to of the in
    product item article variant sales selling retail regular list base normal current standard std unit html eu
    kunde kunden firma firmen artikel produkt verkauf verkaufs listen regulärer normaler zeile
    de du d la le en par société entreprise produit vente régulier base principal principale ligne
    del di do da cliente empresa producto prodotto produto venta vendita venda listino línea riga
    klant bedrijf verkoop reguliere regel kund försäljning ordinarie salg i asiakkaan asiakas tuotteen tuote myynti
    normaali klienta firmy produktu towaru sprzedaży detaliczna regularna w prodejní predajná běžná v eladási vânzare
    клиента контрагента компании товара номенклатура номенклатуры продажи розничная базовая основной в
    клієнта товару продажу роздрібна продажна`),
  business:
    wordSet(`business work office geschäftlich geschäft dienstlich bureau professionnel professionnelle
    trabajo ufficio lavoro trabalho werk zakelijk arbete arbejde arbeid työ służbowy рабочий раб робочий`),
  home: wordSet(`home private personal contact privat ansprechpartner kontakt domicile personnel particular casa
    abitazione thuis privé hem hjem koti domowy домашний дом домашній`),
  other:
    wordSet(`other secondary alternate alternative additional cc sa physical visiting weitere weiteres weiterer
    r e autre otro otra altro overig bezoek besök besøk käynti фактический почтовый фактична`),
  delivery:
    wordSet(`shipping ship delivery liefer lieferung versand livraison envío entrega spedizione consegna
    aflever verzend leverans levering toimitus dostawy wysyłki dodací dodacia szállítási livrare доставки`),
  unrelated:
    wordSet(`purchase purchases purchasing buy buying cost supplier vendor manufacturer compare msrp rrp cent cents
    bank card assistant manager spouse birth origin ip einkauf einkaufs ek uvp lieferant lieferanten hersteller
    achat fournisseur coût compra coste costo custo proveedor acquisto fornitore inkoop kostprijs inköp indkøb
    kostpris innkjøp osto zakupu nákupní nákupná beszerzési закупочная закупки себестоимость закупівельна банка`),
};

const SCOPE_OF_WORD = new Map(
  SCOPES.flatMap((scope) => [...WORDS_OF_SCOPE[scope]].map((word) => [word, scope] as const)),
);

export const QUALIFIERS: string[] = [...SCOPE_OF_WORD.keys()];

/** "Billing contact" is about billing, but "Billing bank" is not about the customer at all. */
export function scopeOf(words: string[]): HeaderScope {
  const named = new Set(words.map((word) => SCOPE_OF_WORD.get(word)));
  const order: HeaderScope[] = ["unrelated", "delivery", "billing", "other", "home", "business"];
  return order.find((scope) => named.has(scope)) ?? "plain";
}

const CURRENCY_WORDS = wordSet(`${CURRENCIES.join(" ")} euro euros us kr zł kč ft lei руб рублях р грн лв`);

export const isCurrencyWord = (word: string): boolean => CURRENCY_WORDS.has(word);

export function isQualifier(word: string): boolean {
  return SCOPE_OF_WORD.has(word) || ADDRESS_WORDS.has(word);
}

export const PER = wordSet("per pro je par por za за");

export const VAT_WORDS =
  wordSet(`vat tax taxes gst mwst ust mehrwertsteuer umsatzsteuer steuer btw moms mva alv iva
  tva taxe pvn pvm dph áfa pdv ddv kdv käibemaks φπα ддс пдв ндс`);
const NET = wordSet("net netto netta neto nettó ht htva veroton");
const GROSS = wordSet("gross brutto bruto bruttó ttc tvac lordo ivato verollinen");
const DENIALS = wordSet("not nicht non no");
const WITHOUT =
  /^(ex|exc.*|e[xk]s?kl.*|eks|escl.*|without|before|plus|zzgl|ohne|hors|sin|sem|senza|zonder|utan|uden|uten|ilman|haric|bez|brez|be|fara|χωρισ|без)$/;
const WITH =
  /^(in[ck]|in[ck]l.*|with|mit|met|med|dahil|vc|vcetne|vratane|sis|sisalt.*|compr[ie].*|avec|con|com|cu|s|z|su|ar|με|с|з)$/;

export function isAboutVat(word: string): boolean {
  return (
    [VAT_WORDS, NET, GROSS, DENIALS].some((set) => set.has(word)) || WITH.test(word) || WITHOUT.test(word)
  );
}

/** Some languages say "with VAT" by an ending, as in "áfával". */
const namesVat = (word: string): boolean => [...VAT_WORDS].some((vat) => word.startsWith(vat));

/** Whether a price's header says that it is net or gross. One that names VAT and does not say which way gives both. */
export function pricesMeant(header: string): string[] {
  const parts = header
    .split(/,(?!\d)|[;()[\]]/)
    .map((part) =>
      (part.replaceAll("+", " plus ").match(/\p{L}+|(?<![\d.,])[\d.,]*\d/gu) ?? []).map(looseKey),
    );
  if (parts.flat().some((word) => NET.has(word))) return ["unitPrice"];
  if (parts.flat().some((word) => GROSS.has(word))) return ["grossPrice"];
  // In "incl. VAT, plus shipping" only the first part counts. A bare "incl." can only be about VAT.
  const words = parts.find((part) => part.some(namesVat) || /^in[ck]l?$/.test(part.at(-1) ?? ""));
  if (!words || words.includes("0") || words.some((word) => DENIALS.has(word))) return ["unitPrice"];
  const [isWith, isWithout] = [WITH, WITHOUT].map((way) => words.some((word) => way.test(word)));
  if (isWith === isWithout) return ["unitPrice", "grossPrice"];
  return [isWith ? "grossPrice" : "unitPrice"];
}
