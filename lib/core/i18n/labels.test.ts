import { describe, expect, test } from "vitest";
import { formatterFor } from "./format";
import { fillLabel, labelsFor } from "./labels";
import { languageOf, LANGUAGES } from "./languages";

/** Each text of a language, as `["terms.invoice", "Invoice"]`. */
function textsOf(language) {
  return Object.entries(labelsFor(language))
    .filter(([group]) => group !== "direction")
    .flatMap(([group, texts]) => Object.entries(texts).map(([key, text]) => [`${group}.${key}`, text]));
}

test.each([
  ["de-AT", "de"],
  ["pt-BR", "pt"],
  ["no", "nb"],
  ["nn-NO", "nb"],
  ["sr-RS", "sr"],
  ["sr-Cyrl-ME", "sr"],
  ["sr-Latn-RS", "sr-Latn"],
  ["sr-ME", "sr-Latn"],
  ["sw", "en"],
  ["fil", "en"],
])("%s gets the labels of %s", (locale, language) => {
  expect(languageOf(locale)).toBe(language);
  expect(labelsFor(locale)).toBe(labelsFor(language));
});

describe.each(LANGUAGES)("%s", (language) => {
  test("has the same places for values as English, and cites the same articles", () => {
    const marks = (texts) =>
      Object.fromEntries(texts.map(([key, text]) => [key, text.match(/\{\w*\}?|\d{3,}/g)?.sort()]));
    expect(marks(textsOf(language))).toEqual(marks(textsOf("en")));
  });

  test("has no text that is empty, padded or broken over lines", () => {
    expect(textsOf(language).filter(([, text]) => !/^\S(.*\S)?$/.test(text))).toEqual([]);
  });

  test("has no word that mixes alphabets", () => {
    const alphabets = [/\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u];
    const words = textsOf(language).flatMap(([, text]) => text.match(/\p{L}+/gu) ?? []);
    expect(words.filter((word) => alphabets.filter((letter) => letter.test(word)).length > 1)).toEqual([]);
  });
});

test("Arabic and Hebrew alone run from the right", () => {
  expect(LANGUAGES.filter((language) => labelsFor(language).direction === "rtl")).toEqual(["ar", "he"]);
});

test("Serbian in Latin letters has the same words and no Cyrillic", () => {
  const { terms } = labelsFor("sr-Latn");
  expect([terms.creditNote, terms.lineTotal, terms.prepaid, terms.vatInCurrency]).toEqual([
    "Knjižno odobrenje",
    "Međuzbir",
    "Već plaćeno",
    "PDV u {currency}",
  ]);
  expect(textsOf("sr-Latn").join()).not.toMatch(/\p{Script=Cyrillic}/u);
});

test.each([
  ["bg", "Обратно начисляване", "ЕО"],
  ["cs", "Daň odvede zákazník", "ES"],
  ["da", "Omvendt betalingspligt", "EF"],
  ["de", "Steuerschuldnerschaft des Leistungsempfängers", "EG"],
  ["el", "Αντίστροφη επιβάρυνση", "ΕΚ"],
  ["en", "Reverse charge", "EC"],
  ["es", "Inversión del sujeto pasivo", "CE"],
  ["et", "Pöördmaksustamine", "EÜ"],
  ["fi", "Käännetty verovelvollisuus", "EY"],
  ["fr", "Autoliquidation", "CE"],
  ["ga", "Aistriú táille", "CE"],
  ["hr", "Prijenos porezne obveze", "EZ"],
  ["hu", "Fordított adózás", "EK"],
  ["it", "Inversione contabile", "CE"],
  ["lt", "Atvirkštinis apmokestinimas", "EB"],
  ["lv", "Nodokļa apgrieztā maksāšana", "EK"],
  ["mt", "Inverżjoni tal-ħlas", "KE"],
  ["nl", "Btw verlegd", "EG"],
  ["pl", "Odwrotne obciążenie", "WE"],
  ["pt", "Autoliquidação", "CE"],
  ["ro", "Taxare inversă", "CE"],
  ["sk", "Prenesenie daňovej povinnosti", "ES"],
  ["sl", "Reverse charge – obrnjena davčna obveznost", "ES"],
  ["sv", "Omvänd betalningsskyldighet", "EG"],
])("reverse charge in %s is “%s”, under Directive 2006/112/%s", (language, term, community) => {
  const { AE, domesticReverseCharge, K, G } = labelsFor(language).vatNotes;
  for (const note of [AE, domesticReverseCharge]) expect(note.slice(0, term.length)).toBe(term);
  for (const note of [AE, K, G]) expect(note).toContain(`2006/112/${community}`);
});

test("values are put in as they are", () => {
  expect(fillLabel("{a} of {b}, {c}.", { a: "{b} $&", b: 2 })).toBe("{b} $& of 2, {c}.");
});

test("a sentence ends in one full stop, though its date has its own", () => {
  const dueOn = (locale) =>
    fillLabel(labelsFor(locale).email.dueOn, { date: formatterFor(locale).date("2026-03-05") });
  expect(dueOn("hu")).toBe("Fizetési határidő: 2026. 03. 05.");
  expect(dueOn("de")).toBe("Bitte zahlen Sie bis zum 05.03.2026.");
});
