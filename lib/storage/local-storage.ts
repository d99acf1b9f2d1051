import { hkdfSync } from "node:crypto";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { notFound, systemErrorCode } from "@/lib/errors";
import { type LinkSigner, readLink, signLink } from "./local-links";
import { deletableKey, safeKey } from "./rules";
import { sealed, unsealed } from "./sealed-file";
import type { Content, Download, FileStream, LinkOptions, SignedLink, Storage, StoredFile } from "./storage";
import { writeFileOnce } from "./write-file-once";

/** Files on this machine's disk, encrypted with AES-256-GCM. */
export class LocalStorage implements Storage {
  readonly #folder: string;
  readonly #cipherKey: Buffer;
  readonly #signer: LinkSigner;

  constructor({ folder, secret, appUrl }: { folder: string; secret: string; appUrl: string }) {
    const keyFor = (use: string): Buffer => Buffer.from(hkdfSync("sha256", secret, "", use, 32));
    this.#folder = folder;
    this.#cipherKey = keyFor("arve files");
    this.#signer = { appUrl, signingKey: keyFor("arve file links") };
  }

  async putOnce(key: string, content: Content): Promise<boolean> {
    return writeFileOnce(this.#pathOf(key), sealed(content, { cipherKey: this.#cipherKey, name: key }));
  }

  async get(key: string): Promise<StoredFile | undefined> {
    const file = await this.#open(key);
    return file && { bytes: await buffer(file.chunks), encryption: "AES-256-GCM" };
  }

  async stream(key: string): Promise<FileStream | undefined> {
    const file = await this.#open(key);
    // A first reading checks the whole file, so that no byte of a damaged one is handed out.
    if (file) await finished(Readable.from(file.chunks).resume());
    return file;
  }

  async delete(key: string): Promise<void> {
    await rm(this.#pathOf(deletableKey(key)), { force: true });
  }

  signedLink(key: string, options: LinkOptions): Promise<SignedLink> {
    return new Promise((resolve) => resolve(signLink(key, options, this.#signer)));
  }

  async followLink(url: URL): Promise<Download & FileStream> {
    const { key, ...download } = readLink(url, this.#signer);
    const file = await this.stream(key);
    if (!file) throw notFound("file");
    return { ...download, ...file };
  }

  async #open(key: string): Promise<FileStream | undefined> {
    try {
      return await unsealed(this.#pathOf(key), { cipherKey: this.#cipherKey, name: key });
    } catch (error) {
      if (systemErrorCode(error) === "ENOENT") return undefined;
      throw error;
    }
  }

  #pathOf(key: string): string {
    return join(this.#folder, safeKey(key));
  }
}
