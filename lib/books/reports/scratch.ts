import { and, eq, gt, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { reportFiles } from "@/db/schema/reports";
import { DAY_MS } from "@/lib/core/calendar";
import { newId } from "@/lib/core/ids";
import type { Context } from "@/lib/platform/context";
import { reportFileKeyOf } from "./report-file";

/** Longer than a job's retries last. It matters only for a file that the job itself failed to delete. */
const KEPT_DAYS = 3;
/** Small enough that parsing one file blocks the main thread only for milliseconds. */
const ITEMS_IN_FILE = 2500;

export interface ScratchFile {
  id: string;
  size: number;
}

/** A working file has expired, is of another release, or was not restored with the database. */
export class ScratchLostError extends Error {}

export function whereKept({ services }: Context, id: string): SQL | undefined {
  return and(eq(reportFiles.id, id), gt(reportFiles.keptUntil, services.now()));
}

/** Expires a report's working files, so that none can be published and the periodic clean-up deletes them. */
export function expireScratch(tx: Queryable, context: Context, reportId: string): Promise<{ id: string }[]> {
  const whereScratch = and(
    eq(reportFiles.organizationId, context.organizationId),
    eq(reportFiles.scratchOf, reportId),
  );
  // A date far in the past, so that an instance with a slow clock also sees them as expired.
  return tx
    .update(reportFiles)
    .set({ keptUntil: new Date(0) })
    .where(whereScratch)
    .returning({ id: reportFiles.id });
}

/**
 * The working files of one report, in the store that all instances share. Each write makes a new file, so two
 * attempts cannot spoil each other's, and records it first, so none is forgotten after a crash.
 */
export class Scratch {
  constructor(
    private readonly context: Context,
    private readonly reportId: string,
  ) {}

  async write(
    chunks: AsyncIterable<Uint8Array> | Uint8Array[],
    contentType = "application/pdf",
  ): Promise<ScratchFile> {
    const { organizationId, services } = this.context;
    const file = { id: newId("fil"), size: 0 };
    const keptUntil = new Date(services.now().getTime() + KEPT_DAYS * DAY_MS);
    const row = { id: file.id, organizationId, scratchOf: this.reportId, keptUntil };
    await this.context.transaction((tx) => tx.insert(reportFiles).values(row));
    async function* counted(): AsyncGenerator<Uint8Array> {
      for await (const bytes of chunks) {
        file.size += bytes.length;
        yield bytes;
      }
    }
    await services.storage.putOnce(this.keyOf(file.id), counted(), contentType);

    // A run that was presumed dead may finish its write after the clean-up, so check that the file is still wanted.
    const whereLive = whereKept(this.context, file.id);
    if ((await this.context.transaction((tx) => tx.$count(reportFiles, whereLive))) > 0) return file;
    await services.storage.delete(this.keyOf(file.id));
    throw new ScratchLostError();
  }

  writeJson(value: unknown): Promise<ScratchFile> {
    return this.write([Buffer.from(JSON.stringify(value))], "application/json");
  }

  async readJson<Value>(id: string): Promise<Value> {
    const file = await this.context.services.storage.get(this.keyOf(id));
    if (!file) throw new ScratchLostError();
    return JSON.parse(file.bytes.toString()) as Value;
  }

  async writeList(items: readonly unknown[]): Promise<ScratchFile[]> {
    const files: ScratchFile[] = [];
    for (let from = 0; from < items.length; from += ITEMS_IN_FILE)
      files.push(await this.writeJson(items.slice(from, from + ITEMS_IN_FILE)));
    return files;
  }

  /** Reads slices of what `writeList` wrote, and holds only the files of the last slice. */
  listReader<Value>(files: readonly ScratchFile[]): (from: number, to: number) => Promise<Value[]> {
    let held = new Map<string, Value[]>();
    return async (from, to) => {
      const first = Math.floor(from / ITEMS_IN_FILE);
      const needed = new Map<string, Value[]>();
      for (const { id } of files.slice(first, Math.ceil(to / ITEMS_IN_FILE)))
        needed.set(id, held.get(id) ?? (await this.readJson<Value[]>(id)));
      held = needed;
      const skipped = first * ITEMS_IN_FILE;
      return [...needed.values()].flat().slice(from - skipped, to - skipped);
    };
  }

  /** Streams files into one. */
  join(files: readonly ScratchFile[]): Promise<ScratchFile> {
    return this.write(this.chunksOf(files));
  }

  /** Deletes the stored files. The periodic clean-up deletes their rows later. */
  async deleteAll(): Promise<void> {
    const { context, reportId } = this;
    const files = await context.transaction((tx) => expireScratch(tx, context, reportId));
    for (const { id } of files) await context.services.storage.delete(this.keyOf(id));
  }

  private async *chunksOf(files: readonly ScratchFile[]): AsyncGenerator<Uint8Array> {
    for (const { id, size } of files) {
      const file = await this.context.services.storage.stream(this.keyOf(id));
      if (file?.size !== size) throw new ScratchLostError();
      yield* file.chunks;
    }
  }

  private keyOf(id: string): string {
    return reportFileKeyOf({ organizationId: this.context.organizationId, id });
  }
}
