export interface DocumentFile {
  bytes: Uint8Array;
  contentType: string;
  filename: string;
}

/** Keeps every script, and replaces only what some file system would refuse or read as a path. */
export function documentFilename(number: string | null, extension: string): string {
  const stem = (number ?? "draft").replace(/[\p{C}/\\:*?"<>|]+/gu, "-").replace(/^[-.\s]+|[-.\s]+$/g, "");
  return `${stem || "invoice"}.${extension}`;
}
