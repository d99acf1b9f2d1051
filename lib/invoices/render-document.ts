import { type DocumentFile, documentFilename } from "@/lib/document/file";
import type { Snapshot } from "@/lib/document/snapshot";
import { XML_FORMATS, type XmlFormat } from "@/lib/einvoice/formats";
import { writeXml } from "@/lib/einvoice/write-xml";
import type { RenderPool } from "@/pdf/pool";

interface Format {
  extension: string;
  contentType: string;
  write(snapshot: Snapshot, renderer: RenderPool): Uint8Array | Promise<Uint8Array>;
}

export const RENDER_FORMATS = ["pdf", "totals", ...XML_FORMATS] as const;

export type RenderFormat = (typeof RENDER_FORMATS)[number];

function xml(format: XmlFormat): Format {
  return {
    extension: "xml",
    contentType: "application/xml",
    write: (snapshot) => writeXml(snapshot, format),
  };
}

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
  cii: xml("cii"),
  ubl: xml("ubl"),
  xrechnung: xml("xrechnung"),
};

export function asFile(bytes: Uint8Array, number: string, format: RenderFormat): DocumentFile {
  const { contentType, extension } = FORMATS[format];
  return { bytes, contentType, filename: documentFilename(number, extension) };
}

/** Turns a whole invoice into a file, and stores nothing. */
export async function renderDocument(
  renderer: RenderPool,
  snapshot: Snapshot,
  format: RenderFormat,
): Promise<DocumentFile> {
  return asFile(await FORMATS[format].write(snapshot, renderer), snapshot.invoice.number, format);
}
