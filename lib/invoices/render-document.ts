import { type DocumentFile, documentFilename } from "@/lib/document/file";
import type { Snapshot } from "@/lib/document/snapshot";
import type { RenderPool } from "@/pdf/pool";

interface Format {
  extension: string;
  contentType: string;
  write(snapshot: Snapshot, renderer: RenderPool): Uint8Array | Promise<Uint8Array>;
}

export const RENDER_FORMATS = ["pdf", "totals"] as const;

export type RenderFormat = (typeof RENDER_FORMATS)[number];

export const FORMATS: Record<RenderFormat, Format> = {
  pdf: {
    extension: "pdf",
    contentType: "application/pdf",
    write: (snapshot, renderer) => renderer.renderInvoice(snapshot),
  },
  totals: {
    extension: "totals.json",
    contentType: "application/json",
    write: ({ calculation }) => Buffer.from(`${JSON.stringify(calculation.totals, null, 2)}\n`),
  },
};

/** Turns a whole invoice into a file, and stores nothing. */
export async function renderDocument(
  renderer: RenderPool,
  snapshot: Snapshot,
  format: RenderFormat,
): Promise<DocumentFile> {
  const { write, contentType, extension } = FORMATS[format];
  const filename = documentFilename(snapshot.invoice.number, extension);
  return { bytes: await write(snapshot, renderer), contentType, filename };
}
