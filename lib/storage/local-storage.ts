import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { ArveError, systemErrorCode } from "@/lib/errors";
import type { Storage, StoredFile } from "./storage";
import { writeFileOnce } from "./write-file-once";

// A file is MAGIC, the nonce, the ciphertext and the tag. Its key is authenticated too, so files cannot be swapped.
const MAGIC = Buffer.from("ARVE1");
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const SAFE_KEY = /^[\w-]+(\/[\w-]+)*(\.\w+)*$/;

/** Files on this machine's disk, encrypted with AES-256-GCM. */
export class LocalStorage implements Storage {
  readonly #folder: string;
  readonly #cipherKey: Buffer;

  constructor({ folder, secret }: { folder: string; secret: string }) {
    this.#folder = folder;
    this.#cipherKey = Buffer.from(hkdfSync("sha256", secret, "", "arve files", 32));
  }

  async putOnce(key: string, bytes: Buffer): Promise<boolean> {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv("aes-256-gcm", this.#cipherKey, nonce).setAAD(Buffer.from(key));
    const sealed = Buffer.concat([MAGIC, nonce, cipher.update(bytes), cipher.final(), cipher.getAuthTag()]);
    return writeFileOnce(this.#pathOf(key), sealed);
  }

  async get(key: string): Promise<StoredFile | undefined> {
    try {
      return { bytes: this.#unseal(key, await readFile(this.#pathOf(key))), encryption: "AES-256-GCM" };
    } catch (error) {
      if (systemErrorCode(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  #unseal(key: string, sealed: Buffer): Buffer {
    const start = MAGIC.length + NONCE_BYTES;
    try {
      const decipher = createDecipheriv(
        "aes-256-gcm",
        this.#cipherKey,
        sealed.subarray(MAGIC.length, start),
        {
          authTagLength: TAG_BYTES,
        },
      );
      decipher.setAAD(Buffer.from(key)).setAuthTag(sealed.subarray(-TAG_BYTES));
      return Buffer.concat([decipher.update(sealed.subarray(start, -TAG_BYTES)), decipher.final()]);
    } catch (cause) {
      const message = "The stored file is damaged, or was encrypted with another key.";
      throw new ArveError("archive_damaged", message, { cause });
    }
  }

  #pathOf(key: string): string {
    if (!SAFE_KEY.test(key)) throw new RangeError(`Unsafe storage key: ${key}`);
    return join(this.#folder, key);
  }
}
