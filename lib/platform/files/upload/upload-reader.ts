import { join } from "node:path";
import { Piscina } from "piscina";
import { ArveError, type Outcome, outputOf, systemErrorCode } from "@/lib/core/errors";
import { LONG_BYTES, Turns } from "@/lib/core/turns";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import type { Upload, UploadContent } from "./read-upload";
import { mapWithPauses, type SheetRow } from "./sheet";
import type { PackedFile } from "./worker";

const THREADS = 2;
const TIME_LIMIT_SECONDS = 30;
const MEMORY_LIMIT_MB = 512;

/** Reads files on threads of their own, so that no file can stall the server or exhaust its memory. */
export class UploadReader {
  // Files wait here, not in Piscina's queue, so that the wait does not count towards the time limit.
  private readonly turns = new Turns({
    workers: THREADS,
    what: "files",
    maxWaiting: { short: 20, long: 20 },
  });
  private readonly threads = new Piscina<Upload, Outcome<PackedFile>>({
    filename: join(PACKAGE_ROOT, "dist/import-worker.js"),
    minThreads: 0,
    maxThreads: THREADS,
    niceIncrement: 10,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: MEMORY_LIMIT_MB },
    env: {},
    execArgv: [],
  });

  async read(owner: string, upload: Upload): Promise<UploadContent> {
    const ticket = { owner, isLong: upload.bytes.length > LONG_BYTES };
    const { file, rows } = outputOf(await this.turns.take(ticket, () => this.readWithinLimits(upload)));
    if ("sheet" in file) file.sheet.rows = await mapWithPauses(rows, (row) => JSON.parse(row) as SheetRow);
    return file;
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private async readWithinLimits(upload: Upload): Promise<Outcome<PackedFile>> {
    const signal = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
    try {
      return await this.threads.run(upload, { signal });
    } catch (cause) {
      if (!signal.aborted && systemErrorCode(cause) !== "ERR_WORKER_OUT_OF_MEMORY") throw cause;
      const limit = signal.aborted ? `${TIME_LIMIT_SECONDS} seconds` : `${MEMORY_LIMIT_MB} MB of memory`;
      throw new ArveError("too_large", `Reading this file takes over ${limit}. Save the one sheet as CSV.`, {
        cause,
      });
    }
  }
}
