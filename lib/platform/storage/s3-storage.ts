import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import {
  DeleteObjectCommand,
  GetObjectCommand,
  HeadObjectCommand,
  PutObjectCommand,
  type PutObjectCommandInput,
  S3Client,
} from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
import type { S3Settings } from "@/lib/platform/settings/s3-settings";
import { s3CodeOf, s3StatusOf, storageFailure } from "./s3-errors";
import {
  attachmentHeader,
  type FileContent,
  deletableKey,
  type FileStream,
  type LinkOptions,
  linkPeriod,
  safeKey,
  type SignedLink,
  type Storage,
  type StoredFile,
} from "./storage";

const CONFLICT_ATTEMPTS = 4;

function fail(error: unknown): never {
  throw storageFailure(error);
}

function falseIfTaken(error: unknown): false {
  return s3StatusOf(error) === 412 ? false : fail(error);
}

async function* chunksOf(body: Readable): AsyncIterable<Uint8Array> {
  try {
    yield* body;
  } catch (error) {
    fail(error);
  }
}

/** Objects in a bucket, each encrypted with one KMS key. */
export class S3Storage implements Storage {
  readonly #settings: S3Settings;
  readonly #client: S3Client;

  constructor(settings: S3Settings, { silenceMs = 30_000 }: { silenceMs?: number } = {}) {
    const { region, endpoint, forcePathStyle } = settings;
    this.#settings = settings;
    this.#client = new S3Client({
      region,
      endpoint,
      forcePathStyle,
      // Time out on silence and not on duration, since a large file may rightly take long.
      requestHandler: { connectionTimeout: 10_000, socketTimeout: silenceMs },
      // Writes name their checksum outright. The default ones break on S3-compatible stores.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
    });
  }

  async putOnce(key: string, content: FileContent, contentType: string): Promise<boolean> {
    const write: PutObjectCommandInput = {
      ...this.#locate(key),
      ContentType: contentType,
      IfNoneMatch: "*",
      ChecksumAlgorithm: "SHA256",
      ServerSideEncryption: "aws:kms",
      SSEKMSKeyId: this.#settings.kmsKeyId,
    };
    if (content instanceof Uint8Array) return this.#putWhole({ ...write, Body: content });
    // Some stores heed If-None-Match in a plain write and not at the end of a multipart one.
    return !(await this.#has(key)) && this.#putInParts(write, content);
  }

  async get(key: string): Promise<StoredFile | undefined> {
    const file = await this.stream(key);
    return file && { bytes: await buffer(file.chunks), encryption: file.encryption };
  }

  async stream(key: string): Promise<(FileStream & { encryption: string; kmsKeyId?: string }) | undefined> {
    const object = await this.#client
      .send(new GetObjectCommand(this.#locate(key)))
      // A missing bucket is a 404 too, and must not pass for a missing file.
      .catch((error: unknown) => (s3CodeOf(error) === "NoSuchKey" ? undefined : fail(error)));
    if (!object) return undefined;
    return {
      size: Number(object.ContentLength),
      chunks: chunksOf(object.Body as Readable),
      encryption: object.ServerSideEncryption ?? "none",
      kmsKeyId: object.SSEKMSKeyId,
    };
  }

  async delete(key: string): Promise<void> {
    await this.#client.send(new DeleteObjectCommand(this.#locate(deletableKey(key)))).catch(fail);
  }

  async signedLink(key: string, { filename, contentType, lifeSeconds }: LinkOptions): Promise<SignedLink> {
    const { expiration } = await this.#client.config.credentials().catch(fail);
    const { from, expiresAt } = linkPeriod(lifeSeconds, expiration);
    const expiresIn = (expiresAt.getTime() - from.getTime()) / 1000;
    if (expiresIn < 1) fail(new Error("The AWS credentials have expired."));
    const download = new GetObjectCommand({
      ...this.#locate(key),
      ResponseContentType: contentType,
      ResponseContentDisposition: attachmentHeader(filename),
    });
    const url = await getSignedUrl(this.#client, download, { signingDate: from, expiresIn }).catch(fail);
    return { url, expiresAt };
  }

  close(): void {
    this.#client.destroy();
  }

  #locate(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.#settings.bucket, Key: safeKey(key) };
  }

  #has(key: string): Promise<boolean> {
    return this.#client.send(new HeadObjectCommand(this.#locate(key))).then(
      () => true,
      (error: unknown) => (s3StatusOf(error) === 404 ? false : fail(error)),
    );
  }

  /** A 409 says that another write of this key was under way. Only a retry tells whether that one succeeded. */
  async #putWhole(write: PutObjectCommandInput, attempt = 1): Promise<boolean> {
    try {
      await this.#client.send(new PutObjectCommand(write));
      return true;
    } catch (error) {
      if (s3StatusOf(error) !== 409 || attempt === CONFLICT_ATTEMPTS) return falseIfTaken(error);
      await sleep(attempt * 100);
      return this.#putWhole(write, attempt + 1);
    }
  }

  async #putInParts(write: PutObjectCommandInput, content: AsyncIterable<Uint8Array>): Promise<boolean> {
    const source = Readable.from(content, { objectMode: false });
    try {
      await new Upload({ client: this.#client, params: { ...write, Body: source }, queueSize: 2 }).done();
      return true;
    } catch (error) {
      // A failure of the source stream is not a storage failure.
      if (error === source.errored) throw error;
      return falseIfTaken(error);
    } finally {
      source.destroy();
    }
  }
}
