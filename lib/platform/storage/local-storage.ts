import { createHmac } from "node:crypto";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { ArveError, notFound } from "@/lib/core/errors";
import { equalInConstantTime } from "@/lib/platform/crypto";
import { replaceFile, undefinedIfGone, writeFileOnce } from "@/lib/platform/files/disk";
import { deriveKey, keyIdOf, readKeyRecord, storedFiles, writeKeyRecord } from "./file-keys";
import { isDamage, type Seal, sealed, unsealed, unsealedWhole } from "./sealed-file";
import {
  type FileContent,
  deletableKey,
  type Download,
  type FileStream,
  type LinkOptions,
  linkPeriod,
  safeKey,
  type SignedLink,
  type Storage,
  type StoredFile,
} from "./storage";

const ROUTE = "/api/files/";

export interface LinkSigner {
  appUrl: string;
  signingKey: Buffer;
}

function signatureOf({ pathname, searchParams }: URL, { signingKey }: LinkSigner): string {
  const signed = [pathname, ...["filename", "type", "expires"].map((name) => searchParams.get(name))];
  return createHmac("sha256", signingKey).update(JSON.stringify(signed)).digest("hex");
}

export function signLink(key: string, options: LinkOptions, signer: LinkSigner): SignedLink {
  const { expiresAt } = linkPeriod(options.lifeSeconds);
  const url = new URL(ROUTE + safeKey(key), signer.appUrl);
  url.searchParams.set("filename", options.filename);
  url.searchParams.set("type", options.contentType);
  url.searchParams.set("expires", String(expiresAt.getTime() / 1000));
  url.searchParams.set("signature", signatureOf(url, signer));
  return { url: url.href, expiresAt };
}

export function readLink(url: URL, signer: LinkSigner): Download & { key: string } {
  const parameter = (name: string): string => url.searchParams.get(name) ?? "";
  if (!equalInConstantTime(parameter("signature"), signatureOf(url, signer))) {
    throw new ArveError("forbidden", "This link is not valid. Check that all of it was copied.");
  }
  if (Date.now() >= Number(parameter("expires")) * 1000) {
    throw new ArveError("forbidden", "This link has expired. Ask for a new one.");
  }
  return {
    key: url.pathname.slice(ROUTE.length),
    filename: parameter("filename"),
    contentType: parameter("type"),
  };
}

interface LocalStorageOptions {
  folder: string;
  secret: string;
  /** Only for reading, as while a rotation is unfinished. */
  otherSecrets?: string[];
  appUrl: string;
}

/** Files on this machine's disk, encrypted with AES-256-GCM. */
export class LocalStorage implements Storage {
  readonly #folder: string;
  readonly #keyId: string;
  readonly #cipherKey: Buffer;
  readonly #readingKeys: Buffer[];
  readonly #signer: LinkSigner;

  constructor({ folder, secret, otherSecrets = [], appUrl }: LocalStorageOptions) {
    this.#folder = folder;
    this.#keyId = keyIdOf(secret);
    this.#cipherKey = deriveKey(secret, "arve files");
    this.#readingKeys = [...new Set([secret, ...otherSecrets])].map((each) => deriveKey(each, "arve files"));
    this.#signer = { appUrl, signingKey: deriveKey(secret, "arve file links") };
  }

  async putOnce(key: string, content: FileContent): Promise<boolean> {
    return writeFileOnce(this.#pathOf(key), await this.#seal(key, content));
  }

  /** Only for the operator's repairs and rotations, which keep a file's content. It is no part of `Storage`. */
  async replace(key: string, content: FileContent): Promise<void> {
    await replaceFile(this.#pathOf(key), await this.#seal(key, content));
  }

  async get(key: string): Promise<StoredFile | undefined> {
    const bytes = await this.#read(key, async (file, seal) => buffer((await unsealed(file, seal)).chunks));
    return bytes && { bytes, encryption: "AES-256-GCM" };
  }

  /** No byte of a damaged file is handed out. */
  stream(key: string): Promise<FileStream | undefined> {
    return this.#read(key, unsealedWhole);
  }

  /** The files that no key opens. It needs no database, and so cannot know of a missing one. */
  async listUndecryptable(signal: AbortSignal): Promise<string[]> {
    const keys: string[] = [];
    for await (const key of storedFiles(this.#folder)) {
      signal.throwIfAborted();
      await this.stream(key).catch((error: unknown) => {
        // A RangeError is a stray file, whose name is no key.
        if (isDamage(error)) keys.push(key);
        else if (!(error instanceof RangeError)) throw error;
      });
    }
    return keys;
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

  /** The first file records its key, and no later one may have another. */
  async #seal(key: string, content: FileContent): Promise<AsyncIterable<Uint8Array>> {
    const [recorded] = (await readKeyRecord(this.#folder)) ?? [];
    if (!recorded) await writeKeyRecord(this.#folder, [this.#keyId]);
    else if (recorded !== this.#keyId) {
      throw new Error(`The files in ${this.#folder} now have another key than this process; restart it.`);
    }
    return sealed(content, { cipherKey: this.#cipherKey, name: key });
  }

  async #read<Result>(
    key: string,
    open: (file: string, seal: Seal) => Promise<Result>,
  ): Promise<Result | undefined> {
    let damage: unknown;
    for (const cipherKey of this.#readingKeys) {
      try {
        return await open(this.#pathOf(key), { cipherKey, name: key });
      } catch (error) {
        if (!isDamage(error)) return undefinedIfGone(error);
        damage = error;
      }
    }
    throw damage;
  }

  #pathOf(key: string): string {
    return join(this.#folder, safeKey(key));
  }
}
