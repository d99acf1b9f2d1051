import { XML_FORMATS } from "@/lib/core/einvoice/formats";

export const RENDER_FORMATS = ["pdf", "totals", ...XML_FORMATS] as const;

export type RenderFormat = (typeof RENDER_FORMATS)[number];

const XML = { extension: "xml", contentType: "application/xml" };

export const FORMATS: Record<RenderFormat, { extension: string; contentType: string }> = {
  pdf: { extension: "pdf", contentType: "application/pdf" },
  totals: { extension: "totals.json", contentType: "application/json" },
  cii: XML,
  ubl: XML,
  xrechnung: XML,
};

export interface DocumentFile {
  bytes: Uint8Array;
  contentType: string;
  filename: string;
}

/** Keeps every script, and replaces only what some file system would refuse or read as a path. */
export function documentFilename(number: string | null, extension: string): string {
  const stem = (number ?? "draft")
    .replace(/[\p{C}/\\:*?"<>|]+/gu, "-")
    .replace(/^[-.\s]+|(?<![-.\s])[-.\s]+$/g, "");
  return `${stem || "invoice"}.${extension}`;
}

export function asFile(bytes: Uint8Array, number: string | null, format: RenderFormat): DocumentFile {
  const { contentType, extension } = FORMATS[format];
  return { bytes, contentType, filename: documentFilename(number, extension) };
}
