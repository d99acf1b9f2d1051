import { createHash } from "node:crypto";
import { ArveError } from "@/lib/core/errors";
import type { FileStream, Storage } from "./storage";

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
