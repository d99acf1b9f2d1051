import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { ArveError } from "@/lib/core/errors";
import type { FileContent, FileStream } from "./storage";

// A file is MAGIC, the nonce, the ciphertext and the tag.
const MAGIC = Buffer.from("ARVE1");
const NONCE_BYTES = 12;
const HEAD_BYTES = MAGIC.length + NONCE_BYTES;
const TAG_BYTES = 16;

export interface Seal {
  cipherKey: Buffer;
  /** Authenticated with the content, so that files cannot be swapped. */
  name: string;
}

export async function* sealed(content: FileContent, { cipherKey, name }: Seal): AsyncIterable<Uint8Array> {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv("aes-256-gcm", cipherKey, nonce).setAAD(Buffer.from(name));
  yield Buffer.concat([MAGIC, nonce]);
  for await (const chunk of content instanceof Uint8Array ? [content] : content) yield cipher.update(chunk);
  yield Buffer.concat([cipher.final(), cipher.getAuthTag()]);
}

function damaged(cause?: unknown): ArveError {
  const message = "The stored file is damaged, or was encrypted with another key.";
  return new ArveError("archive_damaged", message, { cause });
}

export function isDamage(error: unknown): error is ArveError {
  return error instanceof ArveError && error.code === "archive_damaged";
}

async function* decrypted(file: string, size: number, { cipherKey, name }: Seal): AsyncIterable<Uint8Array> {
  const range = (start: number, length: number): AsyncIterable<Buffer> =>
    createReadStream(file, { start, end: start + length - 1 });
  const head = await buffer(range(0, HEAD_BYTES));
  if (!head.subarray(0, MAGIC.length).equals(MAGIC)) throw damaged();
  const decipher = createDecipheriv("aes-256-gcm", cipherKey, head.subarray(MAGIC.length), {
    authTagLength: TAG_BYTES,
  });
  decipher.setAAD(Buffer.from(name)).setAuthTag(await buffer(range(HEAD_BYTES + size, TAG_BYTES)));
  if (size > 0) for await (const chunk of range(HEAD_BYTES, size)) yield decipher.update(chunk);
  try {
    decipher.final();
  } catch (cause) {
    throw damaged(cause);
  }
}

/** Damage shows only at the end of `chunks`, so trust none of them before that. Each loop reads the file anew. */
export async function unsealed(file: string, seal: Seal): Promise<FileStream> {
  const size = (await stat(file)).size - HEAD_BYTES - TAG_BYTES;
  if (size < 0) throw damaged();
  return {
    size,
    chunks: { [Symbol.asyncIterator]: () => decrypted(file, size, seal)[Symbol.asyncIterator]() },
  };
}

/** As `unsealed`, after a first reading that checks the whole file. */
export async function unsealedWhole(file: string, seal: Seal): Promise<FileStream> {
  const stream = await unsealed(file, seal);
  await finished(Readable.from(stream.chunks).resume());
  return stream;
}
