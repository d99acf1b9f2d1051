import { availableParallelism } from "node:os";
import { Piscina } from "piscina";
import type { InvoiceOrDraft } from "@/lib/document/invoice";
import type { InvoiceFile } from "@/lib/document/invoice-file";
import type { Snapshot } from "@/lib/document/snapshot";
import { ArveError, systemErrorCode } from "@/lib/errors";
import { type Outcome, outputOf } from "@/lib/outcome";
import type { Booklet } from "./report/booklet";
import { type Piece, type Progress, renderReport } from "./report/render";
import type { TaskName, Tasks } from "./tasks";
import { type Priority, Turns } from "./turns";

export interface RenderPoolOptions {
  /** The bundle of pdf/worker.ts. */
  workerFile: string;
  threads?: number;
  /** How many renders of each priority may wait for a worker. */
  maxWaiting?: number;
  timeLimitSeconds?: number;
  memoryLimitMb?: number;
}

const DEFAULTS = {
  threads: Math.min(4, Math.max(2, availableParallelism())),
  maxWaiting: 500,
  timeLimitSeconds: 60,
  memoryLimitMb: 512,
};

/** Renders documents on worker threads, so that the server keeps answering meanwhile. */
export class RenderPool {
  private readonly options: Required<RenderPoolOptions>;
  private workers: Piscina | undefined;
  private readonly turns: Turns;
  private readonly unfinished = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;
  private idleFailure: unknown;

  constructor(options: RenderPoolOptions) {
    this.options = { ...DEFAULTS, ...options, threads: options.threads ?? DEFAULTS.threads };
    this.turns = new Turns(this.options.threads, this.options.maxWaiting);
  }

  /** Not before the first task, so that a command which renders nothing does not wait for them. */
  private startWorkers(): Piscina {
    const { workerFile, threads, memoryLimitMb } = this.options;
    const workers = new Piscina({
      filename: workerFile,
      name: "warmUp" satisfies TaskName,
      minThreads: threads,
      maxThreads: threads,
      resourceLimits: { maxOldGenerationSizeMb: memoryLimitMb },
      // When cores are short, requests go first.
      niceIncrement: 10,
      // Workers need none of the server's secrets, and React's development build is slow.
      env: { NODE_ENV: "production" },
      execArgv: [],
    });
    // A worker that fails with no task in hand is replaced. Unheard, the event would end the process.
    return workers.on("error", (error: unknown) => (this.idleFailure = error));
  }

  /** Loads the code and the common fonts in every worker. Fails if a worker could not start. */
  async warmUp(): Promise<void> {
    await Promise.all(Array.from({ length: this.options.threads }, () => this.run("warmUp", null)));
    if (this.idleFailure) throw new Error("A render worker failed to start.", { cause: this.idleFailure });
  }

  readInvoiceFile(json: Uint8Array): Promise<InvoiceFile> {
    return this.run("readInvoice", json);
  }

  /** In one task, so that a long invoice is not copied between threads. One with branding is only read. */
  renderPlainFile(json: Uint8Array): Promise<Tasks["renderPlainFile"]["output"]> {
    return this.run("renderPlainFile", json);
  }

  async renderInvoice(
    snapshot: Snapshot<InvoiceOrDraft>,
    options: { priority?: Priority } = {},
  ): Promise<Buffer> {
    const bytes = await this.run("renderInvoice", snapshot, options.priority);
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }

  /** Throws whatever refusal `renderInvoice` would. */
  checkPrintable(snapshot: Snapshot<InvoiceOrDraft>): Promise<void> {
    return this.run("checkInvoice", snapshot);
  }

  /** It is made as it is read, in many small background tasks. */
  renderReport(booklet: Booklet, progress: Progress): AsyncGenerator<Piece> {
    return renderReport(booklet, (name, input) => this.run(name, input, "background"), progress);
  }

  /** Finishes the renders that were accepted, then ends the workers. */
  close(): Promise<void> {
    this.closing ??= Promise.allSettled(this.unfinished).then(() => this.workers?.destroy());
    return this.closing;
  }

  private async run<Name extends TaskName>(
    name: Name,
    input: Tasks[Name]["input"],
    priority: Priority = "interactive",
  ): Promise<Tasks[Name]["output"]> {
    if (this.closing)
      throw new ArveError("unavailable", "The server is shutting down.", { retryAfterSeconds: 5 });
    const task = this.turns.take(priority, () => this.runWithinLimits(name, input));
    this.unfinished.add(task);
    return outputOf(await task.finally(() => this.unfinished.delete(task)));
  }

  /** Piscina ends the worker of an aborted task, and starts another in its place. */
  private async runWithinLimits<Name extends TaskName>(
    name: Name,
    input: Tasks[Name]["input"],
  ): Promise<Outcome<Tasks[Name]["output"]>> {
    const { timeLimitSeconds, memoryLimitMb } = this.options;
    const workers = (this.workers ??= this.startWorkers());
    const deadline = new AbortController();
    const timer = setTimeout(() => deadline.abort(), timeLimitSeconds * 1000);
    try {
      return (await workers.run(input, { name, signal: deadline.signal })) as Outcome<Tasks[Name]["output"]>;
    } catch (error) {
      if (deadline.signal.aborted) throw limitExceeded(`${timeLimitSeconds} seconds`, error);
      if (systemErrorCode(error) === "ERR_WORKER_OUT_OF_MEMORY")
        throw limitExceeded(`${memoryLimitMb} MB of memory`, error);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}

function limitExceeded(limit: string, cause: unknown): ArveError {
  const message = `This document needs more than ${limit} to render. Shorten it, or split it in two.`;
  return new ArveError("render_limit_exceeded", message, { cause });
}
