import { brandedSnapshot } from "@/lib/branding/branded-snapshot";
import type { DocumentFile } from "@/lib/document/file";
import { readInvoiceFile } from "@/lib/document/invoice-file";
import type { RenderPool } from "@/pdf/pool";
import { asFile, renderDocument, type RenderFormat } from "./render-document";

/** About 150 lines. Checking and adding up more would hold up every other request. */
const MOST_BYTES_READ_HERE = 20_000;

/** Turns the JSON of a whole invoice into a file, and stores nothing. */
export async function renderInvoiceFile(
  renderer: RenderPool,
  json: Uint8Array,
  format: RenderFormat,
): Promise<DocumentFile> {
  const onWorker = (): ReturnType<RenderPool["renderPlainFile"]> =>
    format === "pdf" ? renderer.renderPlainFile(json) : renderer.readInvoiceFile(json);
  const file = json.length > MOST_BYTES_READ_HERE ? await onWorker() : readInvoiceFile(json);
  if ("pdf" in file) return asFile(file.pdf, file.number, "pdf");
  return renderDocument(renderer, await brandedSnapshot(file), format);
}
