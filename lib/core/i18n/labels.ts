// Finds a locale's labels. translation.ts lists them, and says how to add one.
import { type Language, languageOf } from "./languages";
import type { Labels } from "./translation";
import { ar } from "./translations/ar";
import { bg } from "./translations/bg";
import { cs } from "./translations/cs";
import { da } from "./translations/da";
import { de } from "./translations/de";
import { el } from "./translations/el";
import { en } from "./translations/en";
import { es } from "./translations/es";
import { et } from "./translations/et";
import { fi } from "./translations/fi";
import { fr } from "./translations/fr";
import { ga } from "./translations/ga";
import { he } from "./translations/he";
import { hr } from "./translations/hr";
import { hu } from "./translations/hu";
import { it } from "./translations/it";
import { lt } from "./translations/lt";
import { lv } from "./translations/lv";
import { mt } from "./translations/mt";
import { nb } from "./translations/nb";
import { nl } from "./translations/nl";
import { pl } from "./translations/pl";
import { pt } from "./translations/pt";
import { ro } from "./translations/ro";
import { ru } from "./translations/ru";
import { sk } from "./translations/sk";
import { sl } from "./translations/sl";
import { sr } from "./translations/sr";
import { srLatn } from "./translations/sr-Latn";
import { sv } from "./translations/sv";
import { tr } from "./translations/tr";
import { uk } from "./translations/uk";

const LABELS: Record<Language, Labels> = {
  ar,
  bg,
  cs,
  da,
  de,
  el,
  en,
  es,
  et,
  fi,
  fr,
  ga,
  he,
  hr,
  hu,
  it,
  lt,
  lv,
  mt,
  nb,
  nl,
  pl,
  pt,
  ro,
  ru,
  sk,
  sl,
  sr,
  "sr-Latn": srLatn,
  sv,
  tr,
  uk,
};

/** A language that we lack gets English labels. */
export function labelsFor(locale: string): Labels {
  return LABELS[languageOf(locale)];
}

/** Puts values in the `{name}` places of a label. One that ends in a full stop, as "kr." does, gets no second. */
export function fillLabel(label: string, values: Record<string, string | number>): string {
  return label.replace(/\{(\w+)\}(\.?)/g, (_, name: string, stop: string) => {
    const value = String(values[name] ?? `{${name}}`);
    return value.endsWith(".") ? value : value + stop;
  });
}

/** As `fillLabel`, for a page or an email. Among right-to-left words, 2026-0001 would otherwise read 0001-2026. */
export function fillIsolated(locale: string, label: string, values: Record<string, string>): string {
  if (labelsFor(locale).direction === "ltr") return fillLabel(label, values);
  return fillLabel(
    label,
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, `\u2068${value}\u2069`])),
  );
}
