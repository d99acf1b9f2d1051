import type { Meaning } from "./glossary";

const anyOf = (words: string): RegExp =>
  new RegExp(String.raw`(?<!\p{L})(${words.split(/\s+/).join("|")})(?!\p{L})`, "iu");

const VAT = anyOf(
  "vat tax taxes gst mwst ust mehrwertsteuer umsatzsteuer steuer btw moms mva alv iva tva pvn pvm dph áfa pdv ddv φπα ддс пдв ндс",
);
const NET = anyOf("net netto netta neto nettó ht veroton");
const GROSS = anyOf("gross brutto bruto bruttó ttc lordo ivato verollinen");
const WITHOUT = anyOf(
  String.raw`ex exc\p{L}* e[xk]s?kl\p{L}* eks escl\p{L}* without before plus not nicht zzgl ohne hors non no sin sem senza bez brez be fără χωρίς без`,
);
const WITH = anyOf(String.raw`in[ck] in[ck]l\p{L}* with mit met med sis\p{L}* compr\p{L}* con com cu`);
const DENIAL = anyOf("not nicht non no");
const MONEY = /\p{Sc}|\b(eur|usd|gbp|chf|sek|nok|dkk|pln|czk|huf|ron|uah)\b/iu;

/** A price that names VAT and does not say which way has both meanings, and so is asked about. */
function pricesMeant(remark: string): string[] {
  if (NET.test(remark)) return ["unitPrice"];
  if (GROSS.test(remark)) return ["grossPrice"];
  // In "incl. VAT, plus shipping" only the first part counts. A bare "incl." can only be about VAT.
  const parts = remark.split(/,(?!\d)|[;()[\]]/);
  const part = parts.find((each) => VAT.test(each) || /^\s*in[ck]l?\.?\s*$/i.test(each));
  if (part === undefined) return ["unitPrice"];
  const [isWith, isWithout] = [WITH.test(part), WITHOUT.test(part) || part.includes("+")];
  if (isWithout && (!isWith || DENIAL.test(part))) return ["unitPrice"];
  return isWith && !isWithout ? ["grossPrice"] : ["unitPrice", "grossPrice"];
}

/** What was trimmed off a header may change its meaning: "Price (VAT included)" is gross, and "VAT (EUR)" is no rate. */
export function amendedBy(header: string, meaning: Meaning): Meaning[] {
  if (meaning.field === "vatRate") return MONEY.test(header) && !header.includes("%") ? [] : [meaning];
  if (meaning.field !== "unitPrice") return [meaning];
  return pricesMeant(/[([].*/.exec(header)?.[0] ?? "").map((field) => ({ ...meaning, field }));
}
