import { join } from "node:path";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import { ArveError, systemErrorCode } from "@/lib/errors";
import { type Outcome, outputOf } from "@/lib/outcome";
import { PACKAGE_ROOT } from "@/lib/package-root";
import type { ReadFile, Upload } from "./read-file";

const MAX_WAITING = 20;
const TIME_LIMIT_SECONDS = 30;
const MEMORY_LIMIT_MB = 512;

/** Reads one file at a time on a thread of its own, so that no file can stall the server or exhaust its memory. */
export class UploadReader {
  // The time limit must not count the wait, so Piscina's own queue is left empty.
  private readonly turns = pLimit(1);
  private readonly thread = new Piscina<Upload, Outcome<ReadFile>>({
    filename: join(PACKAGE_ROOT, "dist/import-worker.js"),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 60_000,
    resourceLimits: { maxOldGenerationSizeMb: MEMORY_LIMIT_MB },
    env: {},
    execArgv: [],
  });

  async read(upload: Upload): Promise<ReadFile> {
    if (this.turns.pendingCount >= MAX_WAITING) {
      const message = "Too many files are waiting to be read. Try again shortly.";
      throw new ArveError("unavailable", message, { retryAfterSeconds: 5 });
    }
    return outputOf(await this.turns(() => this.readWithinLimits(upload)));
  }

  close(): Promise<void> {
    return this.thread.destroy();
  }

  private async readWithinLimits(upload: Upload): Promise<Outcome<ReadFile>> {
    const signal = AbortSignal.timeout(TIME_LIMIT_SECONDS * 1000);
    try {
      return await this.thread.run(upload, { signal });
    } catch (cause) {
      if (!signal.aborted && systemErrorCode(cause) !== "ERR_WORKER_OUT_OF_MEMORY") throw cause;
      const limit = signal.aborted ? `${TIME_LIMIT_SECONDS} seconds` : `${MEMORY_LIMIT_MB} MB of memory`;
      throw new ArveError("too_large", `Reading this file takes over ${limit}. Save the one sheet as CSV.`, {
        cause,
      });
    }
  }
}
