// The answers that a sound S3 server cannot be made to give. test/s3 has the rest, on a real one.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";
import { expect, it, onTestFinished } from "vitest";
import { readSettings } from "@/lib/platform/settings/settings";
import { refusalOf } from "@/test/refusal";
import { s3StorageFor } from "@/test/s3-storage";
import { checkBucket } from "./check-bucket";
import { mayConcernOneFile } from "./s3-errors";

const BYTES = Buffer.from("an invoice");
const KEY = "invoices/a.pdf";
const encryptedWith = (key) => ({
  "x-amz-server-side-encryption": "aws:kms",
  "x-amz-server-side-encryption-aws-kms-key-id": key,
});

const accept = (response) => response.end();
const refuse = (status, code) => (response) =>
  response.writeHead(status).end(`<Error><Code>${code}</Code><Message>About arn:private.</Message></Error>`);
const echo =
  (headers) =>
  (response, [first]) =>
    response.writeHead(200, headers).end(first.body);
const taken = refuse(412, "PreconditionFailed");

/** Gives these answers in turn, and the last one from then on. */
async function storeThatAnswers(answers, environment = {}, options = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    requests.push({ headers: request.headers, body: await buffer(request) });
    (answers[requests.length - 1] ?? answers.at(-1))(response, requests);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const settings = {
    S3_ENDPOINT: `http://127.0.0.1:${server.address().port}`,
    S3_FORCE_PATH_STYLE: "true",
    S3_BUCKET: "archive",
    S3_KMS_KEY_ID: "key-1",
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
  };
  return { requests, ...s3StorageFor({ ...settings, ...environment }, options) };
}

it("a write carries its condition, its key and its checksum", async () => {
  const { storage, requests } = await storeThatAnswers([accept]);
  await storage.putOnce(KEY, BYTES, "application/pdf");
  expect(requests[0].headers).toMatchObject({
    "if-none-match": "*",
    "x-amz-checksum-sha256": createHash("sha256").update(BYTES).digest("base64"),
    ...encryptedWith("key-1"),
  });
});

it.each([
  [accept, true],
  [taken, false],
])("a write that meets a rival's is tried again (%#)", async (then, isWritten) => {
  const { storage } = await storeThatAnswers([refuse(409, "ConditionalRequestConflict"), then]);
  expect(await storage.putOnce(KEY, BYTES, "application/pdf")).toBe(isWritten);
});

it.each([
  [503, "SlowDown", true],
  [409, "ConditionalRequestConflict", true],
  [400, "KMS.ThrottlingException", true],
  [400, "KMS.KeyUnavailableException", true],
  [400, "KMS.DependencyTimeoutException", true],
  [400, "KMS.DisabledException", true],
  [400, "KMS.NotFoundException", true],
  [400, "ExpiredToken", true],
  [400, "AuthorizationHeaderMalformed", true],
  [403, "InvalidAccessKeyId", true],
  [403, "SignatureDoesNotMatch", true],
  [403, "AccessDenied", true],
  [403, "QuotaExceeded", true],
  [404, "NoSuchBucket", true],
  [501, "NotImplemented", true],
  [403, "InvalidObjectState", false],
  [400, "EntityTooLarge", false],
])("%i %s is retryable: %s", async (status, code, retryable) => {
  const { storage } = await storeThatAnswers([refuse(status, code)]);
  const refusal = await refusalOf(storage.putOnce(KEY, BYTES, "application/pdf"));
  expect(refusal).toMatchObject({ retryable, message: expect.not.stringContaining("arn:") });
  expect(refusal.message).not.toContain(code);
});

it.each([
  ["AccessDenied", true],
  ["KMS.DisabledException", true],
  ["InvalidAccessKeyId", false],
])("after %s, other files are worth trying: %s", async (code, isWorthIt) => {
  const { storage } = await storeThatAnswers([refuse(403, code)]);
  expect(await storage.get(KEY).catch(mayConcernOneFile)).toBe(isWorthIt);
});

it.each([
  ["never answers", () => {}],
  ["hangs up", (response) => response.destroy()],
  ["stalls midway", (response) => response.writeHead(200, { "content-length": 9 }).write("a")],
  [
    "hangs up midway",
    (response) => response.writeHead(200, { "content-length": 9 }).write("a", () => response.destroy()),
  ],
])("a store that %s is unavailable", async (_, answer) => {
  const { storage } = await storeThatAnswers([answer], {}, { silenceMs: 200 });
  expect((await refusalOf(storage.get(KEY))).code).toBe("unavailable");
});

it("a link ends no later than the credentials that sign it", async () => {
  const end = new Date(Math.floor(Date.now() / 1000 + 3600) * 1000);
  const temporary = { AWS_SESSION_TOKEN: "dummy", AWS_CREDENTIAL_EXPIRATION: end.toISOString() };
  const { storage } = await storeThatAnswers([accept], temporary);
  const link = await storage.signedLink(KEY, {
    filename: "a.pdf",
    contentType: "application/pdf",
    lifeSeconds: 86_400,
  });
  expect(link.expiresAt).toEqual(end);
  expect(Number(new URL(link.url).searchParams.get("X-Amz-Expires"))).toBeLessThanOrEqual(3600);
});

const sound = echo(encryptedWith("arn:aws:kms:eu-north-1:1:key/key-1"));

it.each([
  ["ignores If-None-Match", [accept, accept, sound, accept]],
  ["did not encrypt with the KMS key key-1", [accept, taken, echo({}), accept]],
  ["did not encrypt with the KMS key key-1", [accept, taken, echo(encryptedWith("key-2")), accept]],
  ["did not give back what was written", [accept, taken, accept]],
  [
    "reading with the KMS key key-1 failed: About arn:private (AccessDenied).",
    [accept, taken, refuse(403, "AccessDenied")],
  ],
  ["needs s3:ListBucket", [accept, taken, sound, accept, refuse(403, "AccessDenied")]],
])("start-up says: %s", async (sentence, answers) => {
  const { storage, settings } = await storeThatAnswers(answers);
  await expect(checkBucket(storage, settings)).rejects.toThrow(sentence);
});

it.each(["key-1", "alias/arve"])("start-up accepts %s when AWS reports it by its ARN", async (key) => {
  const answers = [accept, taken, sound, accept, refuse(404, "NoSuchKey")];
  const { storage, settings } = await storeThatAnswers(answers, { S3_KMS_KEY_ID: key });
  await expect(checkBucket(storage, settings)).resolves.toBeUndefined();
});

it.each([
  [{ S3_KMS_KEY_ID: "key-1" }, "S3_BUCKET must be given"],
  [{ S3_BUCKET: "archive" }, "S3_KMS_KEY_ID must be given"],
  [{ S3_BUCKET: "archive", S3_KMS_KEY_ID: "key-1" }, "AWS_REGION must be given"],
  [{ S3_BUCKET: "s3://archive" }, "S3_BUCKET must be a bucket's name"],
])("the settings %j are refused", (environment, sentence) => {
  expect(() => readSettings(environment)).toThrow(sentence);
});
