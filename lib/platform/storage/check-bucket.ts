import { buffer } from "node:stream/consumers";
import type { S3Settings } from "@/lib/platform/settings/s3-settings";
import { randomToken } from "@/lib/platform/crypto";
import { ArveError, messageOf, StartupError, systemErrorCode } from "@/lib/core/errors";
import { s3CodeOf } from "./s3-errors";
import type { S3Storage } from "./s3-storage";

const CONTENT = Buffer.from("Arve writes this as it starts, and deletes it at once.");

function reasonFor(error: ArveError): string {
  const code = s3CodeOf(error.cause);
  const words = messageOf(error.cause).replace(/\s+/g, " ").replace(/\.$/, "");
  if (code === undefined) return words || String(systemErrorCode(error.cause));
  if (code === "NoSuchBucket") return "there is no such bucket";
  // The SDK's word for an answer that has no message.
  return words === "UnknownError" ? code : `${words} (${code})`;
}

/** AWS reports a key by its ARN, which ends in its id and says nothing of its aliases. */
function isSameKey(reported: string | undefined, configured: string): boolean {
  return reported !== undefined && (/(^|:)alias\//.test(configured) || reported.endsWith(configured));
}

/** Tries on a small object all that Arve relies on. A store may accept a header and yet ignore it. */
export async function checkBucket(storage: S3Storage, { bucket, kmsKeyId }: S3Settings): Promise<void> {
  const key = `checks/${randomToken()}`;
  const refusal = (why: string): StartupError =>
    new StartupError(`The bucket ${bucket} cannot be used: ${why}.`);
  const step = <Result>(what: string, work: Promise<Result>): Promise<Result> =>
    work.catch((error: unknown) => {
      throw error instanceof ArveError ? refusal(`${what} failed: ${reasonFor(error)}`) : error;
    });

  await step(`writing with the KMS key ${kmsKeyId}`, storage.putOnce(key, CONTENT, "text/plain"));
  const overwrote = await step("writing a second time", storage.putOnce(key, CONTENT, "text/plain"));
  const stored = await step(`reading with the KMS key ${kmsKeyId}`, storage.stream(key));
  const bytes = stored && (await step("reading", buffer(stored.chunks)));
  await step("deleting under checks/", storage.delete(key));

  if (overwrote) throw refusal("the store ignores If-None-Match, so an invoice could be overwritten");
  if (!stored || !bytes?.equals(CONTENT)) throw refusal("the store did not give back what was written");
  if (stored.encryption !== "aws:kms" || !isSameKey(stored.kmsKeyId, kmsKeyId)) {
    throw refusal(`the store did not encrypt with the KMS key ${kmsKeyId}`);
  }
  // Without s3:ListBucket, S3 answers 403 for a missing object, and a lost file could not be named as lost.
  await step("asking for a missing object, which needs s3:ListBucket,", storage.get(key));
}
