import { readdirSync, rmSync } from "node:fs";
import { GetObjectCommand, ListObjectsV2Command, PutObjectCommand } from "@aws-sdk/client-s3";
import { expect, it, onTestFinished, vi } from "vitest";
import { randomToken, sha256 } from "@/lib/platform/crypto";
import { issueOver, newApiClient } from "../api-client";
import { freePort, runArve, scratchFolder, startArve } from "../arve-process";
import { createDatabase } from "../database";
import { readPdf } from "../read-pdf";
import { startInngest } from "../stand-ins/inngest-stand-in";
import { startResend } from "../stand-ins/resend-stand-in";
import { createBucket } from "./bucket";

async function serve(settings) {
  const server = await startArve({ DATABASE_URL: await createDatabase(), ...settings });
  onTestFinished(async () => {
    await server.stop();
    rmSync(server.settings.DATA_DIR, { recursive: true });
  });
  return server;
}

it("the server archives to the bucket, keeps nothing on disk and notices an altered object", async () => {
  const { name: Bucket, settings, client } = await createBucket();
  const server = await serve({ ...settings, AUTH_SECRET: randomToken() });
  const api = await newApiClient(server);
  const { id, number } = await issueOver(api);
  const { bytes } = await api("GET", `/invoices/${id}/pdf`);

  const keys = (await client.send(new ListObjectsV2Command({ Bucket }))).Contents.map(({ Key }) => Key);
  expect(keys).toEqual([expect.stringMatching(`^invoices/org_\\w+/${id}-\\d+\\.pdf$`)]);
  const object = await client.send(new GetObjectCommand({ Bucket, Key: keys[0] }));
  expect(object).toMatchObject({ ServerSideEncryption: "aws:kms", SSEKMSKeyId: settings.S3_KMS_KEY_ID });
  expect(sha256(await object.Body.transformToByteArray())).toBe(sha256(bytes));
  expect((await api("GET", `/invoices/${id}/verify`)).body).toMatchObject({
    status: "intact",
    sha256: sha256(bytes),
  });
  expect((await fetch(`${server.url}/api/files/${keys[0]}`)).status).toBe(404);

  await client.send(new PutObjectCommand({ Bucket, Key: keys[0], Body: "altered" }));
  expect((await api("GET", `/invoices/${id}/pdf`)).body.error.code).toBe("archive_damaged");
  expect(await runArve(["verify"], server.settings)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`${id} (${number}): The archived file does not match`),
  });
  expect(readdirSync(server.settings.DATA_DIR)).toEqual([]);
});

it("on S3, Inngest and Resend together, an invoice is sent and a report's link is emailed", async () => {
  const [bucket, inngest, resend] = await Promise.all([createBucket(), startInngest(), startResend()]);
  const server = await serve({ ...bucket.settings, ...inngest.settings, ...resend.settings });
  const api = await newApiClient(server);
  const nextEmail = () =>
    vi.waitUntil(() => inngest.runEvents(server).then(() => resend.accepted.shift()), { timeout: 60_000 });

  const { id, number, issueDate } = await issueOver(api);
  await api("POST", `/invoices/${id}/send`, {});
  const [attachment] = (await nextEmail()).attachments;
  const { body: verification } = await api("GET", `/invoices/${id}/verify`);
  expect(sha256(Buffer.from(attachment.content, "base64"))).toBe(verification.sha256);

  await api("POST", "/reports", {
    kind: "sales-ledger",
    from: issueDate,
    to: issueDate,
  });
  const link = (await nextEmail()).text.split(/\s/).find((word) => word.includes("&signature="));
  const download = await fetch(link);
  expect([link, download.url].map((url) => new URL(url).origin)).toEqual([
    server.url,
    bucket.settings.S3_ENDPOINT,
  ]);
  expect(download.headers.get("x-amz-server-side-encryption")).toBe("aws:kms");
  expect(download.headers.get("content-disposition")).toContain("sales-ledger");
  expect((await readPdf(Buffer.from(await download.arrayBuffer()))).text).toContain(number);
});

it("files that were archived locally can be copied to a bucket, any number of times", async () => {
  const server = await serve();
  const api = await newApiClient(server);
  await api("GET", `/invoices/${(await issueOver(api)).id}/pdf`);
  const { name: Bucket, settings, client } = await createBucket();
  const arve = (command) => runArve([command], { ...server.settings, ...settings });

  expect(await arve("verify")).toMatchObject({ status: 1, stdout: expect.stringContaining("is missing") });
  expect((await arve("copy-to-bucket")).stdout).toBe("Copied: 1. Already there: 0. Failed: 0.\n");
  expect((await arve("copy-to-bucket")).stdout).toBe("Copied: 0. Already there: 1. Failed: 0.\n");
  expect((await arve("verify")).status).toBe(0);

  const [{ Key }] = (await client.send(new ListObjectsV2Command({ Bucket }))).Contents;
  await client.send(new PutObjectCommand({ Bucket, Key, Body: "another file" }));
  expect(await arve("copy-to-bucket")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`${Key}: The bucket holds a different`),
  });
});

it.each([
  [{ S3_BUCKET: "no-such-bucket" }, /no-such-bucket cannot be used: .* there is no such bucket/],
  [{ S3_KMS_KEY_ID: "no-such-key" }, /writing with the KMS key no-such-key failed/],
  [{ AWS_SECRET_ACCESS_KEY: "wrong" }, /SignatureDoesNotMatch/],
])("start-up with %j stops with one sentence", async (change, sentence) => {
  const DATA_DIR = scratchFolder();
  onTestFinished(() => rmSync(DATA_DIR, { recursive: true }));
  const settings = {
    ...(await createBucket()).settings,
    ...change,
    DATA_DIR,
    PORT: String(await freePort()),
  };
  const { status, stderr } = await runArve(["start"], settings);
  expect([status, stderr.trim().split("\n")]).toEqual([1, [expect.stringMatching(sentence)]]);
});
