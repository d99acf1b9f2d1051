import { asFile, type DocumentFile, type RenderFormat } from "@/lib/core/document/file";
import type { FieldError } from "@/lib/core/errors";
import type { Services } from "@/lib/platform/services";

/** Turns the JSON of a whole invoice into a file, and stores nothing. Only a worker reads the JSON. */
export async function renderFile(
  { renderer, logoReader }: Pick<Services, "renderer" | "logoReader">,
  owner: string,
  json: Uint8Array,
  format: RenderFormat,
): Promise<DocumentFile & { eInvoiceFault?: FieldError }> {
  let result = await renderer.renderJson(owner, { json, format });
  while ("needsLogo" in result) {
    const logo = await logoReader.read(owner, result.needsLogo);
    result = await renderer.renderJson(owner, { json, format, logo });
  }
  return { ...asFile(result.bytes, result.number, format), eInvoiceFault: result.eInvoiceFault };
}
