import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { readInvoice, type Snapshot } from "@/lib/core/document/snapshot";
import { facturX } from "@/lib/core/einvoice/factur-x";
import { print } from "../paint/print";
import { layOutInvoice } from "./lay-out";

/** Painting this many pages takes a sliver of a worker's time and memory. */
const PAGES_SURE_TO_PAINT = 100;

export function renderInvoice(snapshot: Snapshot<InvoiceOrDraft>): Promise<Buffer> {
  const { sheets, metadata } = layOutInvoice(snapshot);
  return print(sheets, { ...metadata, attachment: facturX(snapshot) });
}

/** Painting can fail only on a worker's limits, so only a very long document needs it tried. */
export async function checkInvoice(snapshot: Snapshot<InvoiceOrDraft>): Promise<void> {
  const { sheets, metadata } = layOutInvoice(snapshot);
  if (sheets.pages.length > PAGES_SURE_TO_PAINT)
    await print(sheets, { ...metadata, attachment: facturX(snapshot) });
}

export async function warmUp(): Promise<void> {
  const party = { name: "Arve", registrationId: "1", address: { country: "EE" } };
  const line = { description: "Warm-up", quantity: "1", unitPrice: "1", vat: { rate: "24" } };
  await renderInvoice(
    readInvoice({
      number: "1",
      issueDate: "2026-01-01",
      currency: "EUR",
      seller: party,
      buyer: party,
      lines: [line],
      notes: "Notes",
    }),
  );
}
