import { statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { setFlagsFromString } from "node:v8";
import { Piscina } from "piscina";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import { isLongDocument } from "@/lib/core/document/size";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import { ArveError, type Outcome, outputOf, systemErrorCode } from "@/lib/core/errors";
import { type WorkerLoad, LONG_BYTES, type Ticket, Turns, type TurnsOptions } from "@/lib/core/turns";
import type { RunTask } from "./report/render";
import type { JsonToRender, RenderedJson, TaskName, Tasks } from "./tasks";

interface Limits {
  timeLimitSeconds: number;
  memoryLimitMb: number;
}

export interface RenderPoolOptions extends Partial<Limits> {
  /** The bundle of pdf/worker.ts. */
  workerFile: string;
  threads?: number;
  maxWaiting?: TurnsOptions["maxWaiting"];
}

const DEFAULTS = {
  // One more than the cores, because no organization may use all the workers at once.
  threads: Math.min(4, Math.max(2, availableParallelism())) + 1,
  maxWaiting: { short: 500, long: 10 },
  timeLimitSeconds: 60,
  memoryLimitMb: 512,
};

/** An issued document cannot be shortened, so it gets this many times the limits that it was checked under. */
const ROOM_FOR_ISSUED = 8;

/** The room for new objects. With V8's usual 1 to 16 MB, a long invoice's layout is copied again and again. */
const SEMI_SPACE_MB = 32;

function ticketFor(owner: string, { invoice }: Snapshot<InvoiceOrDraft>): Ticket {
  return { owner, isLong: isLongDocument(invoice) };
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/**
 * Renders documents on worker threads, so that the server keeps answering meanwhile.
 * Each `owner` is the organization whose turn the work takes.
 */
export class RenderPool {
  private readonly options: Required<RenderPoolOptions>;
  private workers: Piscina | undefined;
  private followsWorkerFile = false;
  private workerFileTime = 0;
  // Piscina's own queue is left empty. It knows no owners, and a time limit must not count the wait.
  private readonly turns: Turns;
  private readonly unfinished = new Set<Promise<unknown>>();
  private closing: Promise<void> | undefined;
  private idleFailure: unknown;

  constructor(options: RenderPoolOptions) {
    this.options = { ...DEFAULTS, ...options, threads: options.threads ?? DEFAULTS.threads };
    const { threads, maxWaiting } = this.options;
    this.turns = new Turns({ workers: threads, what: "documents", maxWaiting });
  }

  /** Loads the code and the common fonts in every worker. Fails if a worker could not start. */
  async warmUp(): Promise<void> {
    const warmOne = (_: unknown, index: number): Promise<void> =>
      this.run({ owner: `warm-up ${index}`, isLong: false }, "warmUp", null);
    await Promise.all(Array.from({ length: this.options.threads }, warmOne));
    if (this.idleFailure) throw new Error("A render worker failed to start.", { cause: this.idleFailure });
  }

  /** Reads and renders in one task, so that a long invoice is not copied between threads. */
  renderJson(owner: string, input: JsonToRender): Promise<RenderedJson> {
    return this.run({ owner, isLong: input.json.length > LONG_BYTES }, "renderJson", input);
  }

  async renderInvoice(owner: string, snapshot: Snapshot<InvoiceOrDraft>): Promise<Buffer> {
    return asBuffer(await this.run(ticketFor(owner, snapshot), "renderInvoice", snapshot));
  }

  async renderIssued(owner: string, snapshot: Snapshot, format: "pdf" | XmlFormat): Promise<Buffer> {
    const ticket = ticketFor(owner, snapshot);
    return asBuffer(
      await (format === "pdf"
        ? this.run(ticket, "renderInvoice", snapshot, { isIssued: true })
        : this.run(ticket, "renderXml", { snapshot, format }, { isIssued: true })),
    );
  }

  /** Throws whatever refusal `renderInvoice` would. */
  checkPrintable(owner: string, snapshot: Snapshot<InvoiceOrDraft>): Promise<void> {
    return this.run(ticketFor(owner, snapshot), "checkInvoice", snapshot);
  }

  /** A report is made in many small tasks, which count as long work. */
  reportRunner(owner: string): RunTask {
    return (name, input) => this.run({ owner, isLong: true }, name, input);
  }

  load(): WorkerLoad {
    return this.turns.load();
  }

  /** For development. From now on, a render after the bundle has changed gets new workers. */
  followWorkerFile(): void {
    this.followsWorkerFile = true;
  }

  /** Finishes the renders that were accepted, then ends the workers. */
  close(): Promise<void> {
    this.closing ??= Promise.allSettled(this.unfinished).then(() => this.workers?.destroy());
    return this.closing;
  }

  /** Started by the first task, so that a command which renders nothing does not wait for them. */
  private currentWorkers(): Piscina {
    const { workerFile, threads } = this.options;
    const time = this.followsWorkerFile ? statSync(workerFile).mtimeMs : 0;
    if (this.workers && time === this.workerFileTime) return this.workers;
    // The old ones finish what they have begun.
    this.workers?.close().catch((error: unknown) => (this.idleFailure = error));
    this.workerFileTime = time;
    return (this.workers = this.startWorkers(threads, this.options));
  }

  private startWorkers(threads: number, { memoryLimitMb }: Limits): Piscina {
    // V8 shrinks that room after a few idle seconds, and a worker has no option for its least size.
    setFlagsFromString(`--min-semi-space-size=${SEMI_SPACE_MB}`);
    const workers = new Piscina({
      filename: this.options.workerFile,
      name: "warmUp" satisfies TaskName,
      minThreads: threads,
      maxThreads: threads,
      resourceLimits: { maxOldGenerationSizeMb: memoryLimitMb, maxYoungGenerationSizeMb: 3 * SEMI_SPACE_MB },
      // When cores are short, requests go first.
      niceIncrement: 10,
      // Workers need none of the server's secrets, and React's development build is slow.
      env: { NODE_ENV: "production" },
      execArgv: [],
    });
    // A worker that fails with no task in hand is replaced. Without a listener, the event would end the process.
    return workers.on("error", (error: unknown) => (this.idleFailure = error));
  }

  private async run<Name extends TaskName>(
    ticket: Ticket,
    name: Name,
    input: Tasks[Name]["input"],
    { isIssued = false }: { isIssued?: boolean } = {},
  ): Promise<Tasks[Name]["output"]> {
    if (this.closing)
      throw new ArveError("unavailable", "The server is shutting down.", { retryAfterSeconds: 5 });
    const task = this.turns.take(ticket, async () => {
      try {
        return await runWithinLimits(this.currentWorkers(), this.options, name, input);
      } catch (error) {
        if (!isIssued || !(error instanceof ArveError)) throw error;
        return this.runWithMoreRoom(name, input);
      }
    });
    this.unfinished.add(task);
    return outputOf(await task.finally(() => this.unfinished.delete(task)));
  }

  private async runWithMoreRoom<Name extends TaskName>(
    name: Name,
    input: Tasks[Name]["input"],
  ): Promise<Outcome<Tasks[Name]["output"]>> {
    const limits = {
      timeLimitSeconds: this.options.timeLimitSeconds * ROOM_FOR_ISSUED,
      memoryLimitMb: this.options.memoryLimitMb * ROOM_FOR_ISSUED,
    };
    const worker = this.startWorkers(1, limits);
    return runWithinLimits(worker, limits, name, input).finally(() => worker.destroy());
  }
}

/** Piscina ends the worker of an aborted task, and starts another in its place. */
async function runWithinLimits<Name extends TaskName>(
  workers: Piscina,
  { timeLimitSeconds, memoryLimitMb }: Limits,
  name: Name,
  input: Tasks[Name]["input"],
): Promise<Outcome<Tasks[Name]["output"]>> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), timeLimitSeconds * 1000);
  try {
    return (await workers.run(input, { name, signal: deadline.signal })) as Outcome<Tasks[Name]["output"]>;
  } catch (cause) {
    if (!deadline.signal.aborted && systemErrorCode(cause) !== "ERR_WORKER_OUT_OF_MEMORY") throw cause;
    const limit = deadline.signal.aborted ? `${timeLimitSeconds} seconds` : `${memoryLimitMb} MB of memory`;
    const message = `This document needs more than ${limit} to render. Shorten it, or split it in two.`;
    throw new ArveError("render_limit_exceeded", message, { cause });
  } finally {
    clearTimeout(timer);
  }
}
