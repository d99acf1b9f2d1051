import { mkdir, readFile, writeFile } from "node:fs/promises";
import { dirname, join, parse } from "node:path";
import { LogoReader } from "@/lib/accounts/branding/logo-reader";
import { FORMATS, type RenderFormat } from "@/lib/core/document/file";
import { ArveError, messageOf, systemErrorCode } from "@/lib/core/errors";
import { renderFile } from "@/lib/sales/invoices/invoice-files";
import { openRenderer } from "@/lib/server/startup/open-renderer";

export interface RenderFlags {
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

function printRefusal(file: string, error: ArveError, json = false): void {
  console.error(json ? JSON.stringify({ file, error }) : `${file}: ${error.message}`.replace(/\s+/g, " "));
  process.exitCode = 1;
}

export async function render(files: string[], { format, outDir, json }: RenderFlags): Promise<void> {
  const workers = { renderer: openRenderer(1), logoReader: new LogoReader() };
  const sourceByOutput = new Map<string, string>();
  for (const file of new Set(files)) {
    const output = join(outDir, `${parse(file).name}.${FORMATS[format].extension}`);
    try {
      const earlierSource = sourceByOutput.get(output);
      if (earlierSource) throw new ArveError("conflict", `${output} was just written from ${earlierSource}.`);
      const { bytes, eInvoiceFault: fault } = await renderFile(
        workers,
        "command",
        await readFile(file),
        format,
      );
      await mkdir(dirname(output), { recursive: true });
      await writeFile(output, bytes);
      sourceByOutput.set(output, file);
      // Not on stderr, where a line means a refusal.
      if (fault && !json) console.log(`${output} carries no e-invoice. ${fault.path}: ${fault.message}`);
    } catch (error) {
      printRefusal(file, asRefusal(error), json);
    }
  }
  await workers.renderer.close();
}
