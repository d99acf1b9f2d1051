import { randomUUID } from "node:crypto";
import { CreateBucketCommand, S3Client } from "@aws-sdk/client-s3";
import { inject } from "vitest";

/** Makes an empty bucket. Any number of servers can be given its `settings`; `client` goes behind their backs. */
export async function createBucket() {
  const settings = { ...inject("s3Settings"), S3_BUCKET: `test-${randomUUID()}` };
  const client = new S3Client({
    endpoint: settings.S3_ENDPOINT,
    region: "us-east-1",
    forcePathStyle: true,
    credentials: { accessKeyId: settings.AWS_ACCESS_KEY_ID, secretAccessKey: settings.AWS_SECRET_ACCESS_KEY },
    requestChecksumCalculation: "WHEN_REQUIRED",
  });
  await client.send(new CreateBucketCommand({ Bucket: settings.S3_BUCKET }));
  return { name: settings.S3_BUCKET, settings, client };
}
