import { type Language, languageOf } from "./languages";
import type { Labels } from "./translation";
import { ar } from "./translations/ar";
import { de } from "./translations/de";
import { el } from "./translations/el";
import { en } from "./translations/en";
import { et } from "./translations/et";
import { fi } from "./translations/fi";
import { fr } from "./translations/fr";
import { he } from "./translations/he";
import { ru } from "./translations/ru";
import { uk } from "./translations/uk";

const LABELS: Record<Language, Labels> = { ar, de, el, en, et, fi, fr, he, ru, uk };

/** A language that we lack gets English labels. */
export function labelsFor(locale: string): Labels {
  return LABELS[languageOf(locale)];
}

/** Puts values in the `{name}` places of a label. */
export function fill(label: string, values: Record<string, string | number>): string {
  return label.replace(/\{(\w+)\}/g, (place, name: string) => String(values[name] ?? place));
}
