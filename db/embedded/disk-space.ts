import { statfsSync } from "node:fs";
import { systemErrorCode } from "@/lib/core/errors";

/** Postgres takes room for its log 16 MB at a time, so it can fail well before the last byte is gone. */
const POSTGRES_NEEDS_BYTES = 32 * 2 ** 20;
const FILE_NEEDS_BYTES = 2 ** 20;

/** The bytes that an ordinary user may still write. A missing folder counts as unlimited. */
function freeBytes(folder: string): number {
  try {
    const { blocks, bavail, bsize, files, ffree } = statfsSync(folder);
    // Some network file systems state no size, and some no count of files.
    if (blocks === 0) return Infinity;
    return files > 0 && ffree === 0 ? 0 : bavail * bsize;
  } catch (error) {
    if (["ENOENT", "ENOTDIR"].includes(systemErrorCode(error) ?? "")) return Infinity;
    throw error;
  }
}

export function isDiskFull(folder: string): boolean {
  return freeBytes(folder) < FILE_NEEDS_BYTES;
}

export function isTooFullForPostgres(folder: string): boolean {
  return freeBytes(folder) < POSTGRES_NEEDS_BYTES;
}

/** 53100 is Postgres's code for a full disk. */
export function isOutOfSpace(error: unknown): boolean {
  return ["ENOSPC", "EDQUOT", "53100"].includes(systemErrorCode(error) ?? "");
}
