import { randomBytes } from "node:crypto";
import { HeadObjectCommand, ListMultipartUploadsCommand } from "@aws-sdk/client-s3";
import { describe, expect, it } from "vitest";
import { s3StorageFor } from "../s3-storage";
import { inChunks, storageContract } from "../storage-contract";
import { createBucket } from "./bucket";

const bucket = await createBucket();
const { storage } = s3StorageFor(bucket.settings);

describe("the storage contract", () => storageContract(storage, { encryption: "aws:kms" }));

it("a large file goes up in parts, under the configured key, and no upload is left open", async () => {
  const [Bucket, Key] = [bucket.name, "reports/large.zip"];
  await storage.putOnce(Key, inChunks(randomBytes(11 * 2 ** 20)), "application/zip");
  expect(await bucket.client.send(new HeadObjectCommand({ Bucket, Key }))).toMatchObject({
    ETag: expect.stringMatching(/-3"$/),
    ServerSideEncryption: "aws:kms",
    SSEKMSKeyId: bucket.settings.S3_KMS_KEY_ID,
  });
  expect((await bucket.client.send(new ListMultipartUploadsCommand({ Bucket }))).Uploads).toBeUndefined();
});

it("a missing bucket does not pass for a missing file", async () => {
  const lost = s3StorageFor({ ...bucket.settings, S3_BUCKET: "no-such-bucket" }).storage;
  await expect(lost.get("invoices/a.pdf")).rejects.toMatchObject({
    retryable: true,
    cause: { name: "NoSuchBucket" },
  });
});
