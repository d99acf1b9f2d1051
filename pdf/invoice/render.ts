import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { readInvoice, type Snapshot } from "@/lib/core/document/snapshot";
import { facturX } from "@/lib/core/einvoice/factur-x";
import { validationError } from "@/lib/core/errors";
import { unprintableFields } from "../engine/fonts/fallback";
import { type LaidOutDocument, layOut } from "../engine/lay-out";
import { print } from "../engine/print";
import { invoiceDocument } from "../templates/invoice/document";

/** Painting this many pages takes a sliver of a worker's time and memory. */
const PAGES_SURE_TO_PAINT = 100;

/** Everything that can refuse an invoice happens here, before any of it is painted. */
function layOutInvoice(snapshot: Snapshot<InvoiceOrDraft>): LaidOutDocument {
  const unprintable = [
    ...unprintableFields(snapshot.invoice),
    ...unprintableFields(snapshot.branding?.footer, "branding.footer"),
  ];
  if (unprintable.length > 0) throw validationError(unprintable);
  return layOut(invoiceDocument(snapshot));
}

export function renderInvoice(snapshot: Snapshot<InvoiceOrDraft>): Buffer {
  return print(layOutInvoice(snapshot), { isTagged: true, attachment: facturX(snapshot) });
}

/** Painting can fail only on a worker's limits, so only a very long document needs it tried. */
export function checkInvoice(snapshot: Snapshot<InvoiceOrDraft>): void {
  const document = layOutInvoice(snapshot);
  if (document.pages.length > PAGES_SURE_TO_PAINT)
    print(document, { isTagged: true, attachment: facturX(snapshot) });
}

export function warmUp(): void {
  const party = { name: "Arve", registrationId: "1", address: { country: "EE" } };
  const line = { description: "Warm-up", quantity: "1", unitPrice: "1", vat: { rate: "24" } };
  renderInvoice(
    readInvoice({
      number: "1",
      issueDate: "2026-01-01",
      currency: "EUR",
      seller: party,
      buyer: party,
      payment: { iban: "EE382200221020145685" },
      lines: [line],
      notes: "Notes",
    }),
  );
}
