import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { FieldError } from "@/lib/core/errors";
import { type EInvoiceStatus, FORMAT_NAMES, type XmlFormat } from "./formats";
import { partiesOf } from "./parties";
import { en16931Needs } from "./rules/en16931";
import type { Need, RuleInput } from "./rules/need";
import { peppolNeeds } from "./rules/peppol";
import { xrechnungNeeds } from "./rules/xrechnung";

const RULES: Record<XmlFormat, ((subject: RuleInput) => Need[])[]> = {
  cii: [en16931Needs],
  ubl: [en16931Needs, peppolNeeds],
  xrechnung: [en16931Needs, xrechnungNeeds],
};

const MAX_FAULTS = 20;

/**
 * Why the official rules would reject a document in this format. An issued one keeps the result recorded at
 * issue.
 */
export function faultsIn(format: XmlFormat, snapshot: Snapshot<InvoiceOrDraft>): FieldError[] {
  const { invoice, calculation, eInvoice } = snapshot;
  if (eInvoice) return eInvoice.faults[format];
  const subject = { format, invoice, calculation, ...partiesOf(invoice, calculation.totals, format) };
  return RULES[format]
    .flatMap((needsOf) => needsOf(subject))
    .slice(0, MAX_FAULTS)
    .map(([path, predicate]) => ({ path, message: `${FORMAT_NAMES[format]} ${predicate}.` }));
}

/** The customer's format, or else the one that the PDF carries. */
export function xmlFormatOf({ eInvoice }: Snapshot): XmlFormat {
  return eInvoice?.format ?? "cii";
}

export function eInvoiceStatusOf(
  snapshot: Snapshot<InvoiceOrDraft>,
  format: XmlFormat | null,
): EInvoiceStatus {
  const faults = {
    cii: faultsIn("cii", snapshot),
    ubl: faultsIn("ubl", snapshot),
    xrechnung: faultsIn("xrechnung", snapshot),
  };
  return { format, faults };
}
