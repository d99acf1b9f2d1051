import { prepareLogo } from "@/lib/accounts/branding/prepare-logo";
import { readInvoiceFile } from "@/lib/core/document/invoice-file";
import { readInvoice } from "@/lib/core/document/snapshot";
import { renderInvoice } from "@/pdf/invoice/render";
import { readPdf } from "./read-pdf";
import { sampleInvoice } from "./sample-invoice";

export function snapshotOf(overrides = {}) {
  return readInvoice(sampleInvoice(overrides));
}

/** Renders the sample invoice on this thread, and reads it back. */
export async function printInvoice(overrides = {}) {
  const { snapshot, branding } = readInvoiceFile(Buffer.from(JSON.stringify(sampleInvoice(overrides))));
  const logo = branding?.logo && (await prepareLogo(branding.logo));
  const bytes = renderInvoice({ ...snapshot, branding: branding && { ...branding, logo } });
  return { bytes, ...(await readPdf(bytes)) };
}

/** For comparing text whatever its wrapping. */
export function squash(text) {
  return text.replace(/\s/g, "");
}

/** Text that is too near the edge of its page, or printed over other text. */
export function layoutFaults(pages) {
  const margin = 25;
  return pages.flatMap(({ items, width, height }) =>
    items.flatMap((a, index) => {
      const isInside =
        a.x > margin && a.x + a.width < width - margin && a.y > margin && a.y < height - margin;
      const covered = items.slice(index + 1).find((b) => {
        const overlap = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
        return overlap > 2.5 && Math.abs(a.y - b.y) < 0.7 * Math.min(a.size, b.size);
      });
      return [
        ...(isInside ? [] : [`"${a.text}" leaves the page`]),
        ...(covered ? [`"${a.text}" is printed over "${covered.text}"`] : []),
      ];
    }),
  );
}
