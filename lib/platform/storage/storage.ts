import { createHash } from "node:crypto";
import contentDisposition from "content-disposition";
import { ArveError } from "@/lib/core/errors";

/** A stream is stored in flat memory, whatever its size. */
export type FileContent = Uint8Array | AsyncIterable<Uint8Array>;

export interface StoredFile {
  bytes: Buffer;
  /** How the store says that it is encrypted. */
  encryption: string;
}

export interface FileStream {
  size: number;
  chunks: AsyncIterable<Uint8Array>;
}

export interface Download {
  filename: string;
  contentType: string;
}

export interface LinkOptions extends Download {
  /** How long the link should last. The store may grant less: see `expiresAt`. */
  lifeSeconds: number;
}

export interface SignedLink {
  url: string;
  expiresAt: Date;
}

/**
 * Keys are paths made of ids, never of users' text. A failure that may pass is thrown as an
 * `ArveError` with the code `unavailable`.
 */
export interface Storage {
  /**
   * Returns false, and changes nothing, if the key is taken. A stream may then be left unread. Some S3 stores
   * accept both of two racing streams, so pass a file that must never change as bytes.
   */
  putOnce(key: string, content: FileContent, contentType: string): Promise<boolean>;
  get(key: string): Promise<StoredFile | undefined>;
  /** As `get`, for a file that may be too large to hold in memory. */
  stream(key: string): Promise<FileStream | undefined>;
  /** Only for keys under `reports/`. Deleting what is not there is no error. */
  delete(key: string): Promise<void>;
  /** Lets anyone download the file, for seven days at most and no longer than the signer's credentials last. */
  signedLink(key: string, options: LinkOptions): Promise<SignedLink>;
  /** The file behind a signed link, from a store that has no server of its own. */
  followLink?(url: URL): Promise<Download & FileStream>;
}

// Rules that every adapter applies, so that a mistake shows on the local disk as it would on S3.
const SAFE_KEY = /^[\w-]+(\/[\w-]+)*(\.\w+)*$/;

/** S3's own limit. */
export const LONGEST_LINK_SECONDS = 7 * 24 * 60 * 60;

export function safeKey(key: string): string {
  if (!SAFE_KEY.test(key)) throw new RangeError(`Unsafe storage key: ${key}`);
  return key;
}

/** Reports can be made again, and `checks/` holds only what start-up writes to try the store. */
export function deletableKey(key: string): string {
  if (!/^(reports|checks)\//.test(key)) throw new RangeError(`${key} is kept for good.`);
  return safeKey(key);
}

/** Links count in whole seconds, so the stated end is the very moment that one stops working. */
export function linkPeriod(lifeSeconds: number, notAfter?: Date): { from: Date; expiresAt: Date } {
  if (!(lifeSeconds >= 1)) throw new RangeError(`A link cannot last ${lifeSeconds} seconds.`);
  const from = Math.floor(Date.now() / 1000);
  const latest = notAfter ? notAfter.getTime() / 1000 : Infinity;
  const until = Math.floor(Math.min(from + lifeSeconds, from + LONGEST_LINK_SECONDS, latest));
  return { from: new Date(from * 1000), expiresAt: new Date(until * 1000) };
}

async function hashOf(file: FileStream | undefined): Promise<string | undefined> {
  if (!file) return undefined;
  const hash = createHash("sha256");
  for await (const chunk of file.chunks) hash.update(chunk);
  return hash.digest("hex");
}

/** Copies a file and reads the copy back. Returns false if it was there already. It changes no file in either store. */
export async function copyFile(key: string, from: Storage, to: Storage): Promise<boolean> {
  const file = await from.stream(key);
  if (!file) throw new ArveError("not_found", "The file was deleted before it could be copied.");
  // A link states its own type, so this is only for whoever browses the bucket.
  const contentType = key.endsWith(".pdf") ? "application/pdf" : "application/octet-stream";
  const isNew = await to.putOnce(key, file.chunks, contentType);
  if ((await hashOf(await to.stream(key))) !== (await hashOf(await from.stream(key)))) {
    throw new ArveError("conflict", "The bucket holds a different file under this key.");
  }
  return isNew;
}

/** The name goes in twice: whole, as RFC 6266 encodes it, and in plain ASCII for clients that know no better. */
export function attachmentHeader(filename: string): string {
  return contentDisposition(filename, { fallback: filename.replace(/[^\w .()+-]+/g, "_") });
}
