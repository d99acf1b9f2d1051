import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, parse } from "node:path";
import { brandedSnapshot } from "@/lib/branding/branded-snapshot";
import { faultsIn } from "@/lib/einvoice/faults";
import { ArveError, messageOf, systemErrorCode } from "@/lib/errors";
import { FORMATS, renderDocument, type RenderFormat } from "@/lib/invoices/render-document";
import { openRenderer } from "./open-renderer";

export interface RenderOptions {
  format: RenderFormat;
  outDir: string;
  json?: boolean;
}

function asRefusal(error: unknown): ArveError {
  if (error instanceof ArveError) return error;
  return new ArveError(
    systemErrorCode(error) === "ENOENT" ? "not_found" : "internal_error",
    messageOf(error),
  );
}

function report(file: string, error: ArveError, json = false): void {
  console.error(json ? JSON.stringify({ file, error }) : `${file}: ${error.message}`.replace(/\s+/g, " "));
  process.exitCode = 1;
}

export async function render(files: string[], { format, outDir, json }: RenderOptions): Promise<void> {
  const renderer = openRenderer(1);
  const sourceByOutput = new Map<string, string>();
  for (const file of new Set(files)) {
    const output = join(outDir, `${parse(file).name}.${FORMATS[format].extension}`);
    try {
      const rival = sourceByOutput.get(output);
      if (rival) throw new ArveError("conflict", `${output} was just written from ${rival}.`);
      const snapshot = await brandedSnapshot(await renderer.readInvoiceFile(await readFile(file)));
      const { bytes } = await renderDocument(renderer, snapshot, format);
      await mkdir(dirname(output), { recursive: true });
      await writeFile(output, bytes);
      sourceByOutput.set(output, file);
      // Not on stderr, where a line means a refusal.
      const [fault] = format === "pdf" && !json ? faultsIn("cii", snapshot) : [];
      if (fault) console.log(`${output} carries no e-invoice. ${fault.path}: ${fault.message}`);
    } catch (error) {
      report(file, asRefusal(error), json);
    }
  }
  await renderer.close();
}
