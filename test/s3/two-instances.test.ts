import { readdirSync, readFileSync, rmSync } from "node:fs";
import { ListObjectsV2Command } from "@aws-sdk/client-s3";
import postgres from "postgres";
import { afterAll, expect, it } from "vitest";
import { randomToken } from "@/lib/platform/crypto";
import { apiClient, createOrganization, draftOver, issueOver } from "../api-client";
import { startArve } from "../arve-process";
import { createDatabase } from "../database";
import { payment, seller } from "../sample-invoice";
import { callAction } from "../server-actions";
import { startResend } from "../stand-ins/resend-stand-in";
import { createBucket } from "./bucket";

const INVOICES = 40;
const bucket = await createBucket();
const resend = await startResend();
const DATABASE_URL = await createDatabase();
const settings = {
  ...bucket.settings,
  ...resend.settings,
  DATABASE_URL,
  AUTH_SECRET: randomToken(),
  API_RATE_LIMIT: "300",
};
const servers = await Promise.all([startArve(settings), startArve(settings)]);
const sql = postgres(DATABASE_URL, { max: 1 });
afterAll(async () => {
  await Promise.all([sql.end(), ...servers.map((server) => server.stop())]);
  for (const server of servers) rmSync(server.settings.DATA_DIR, { recursive: true });
});

async function newClients() {
  const { apiKey } = await createOrganization(servers[0].settings);
  const clients = servers.map((server) => apiClient(server, apiKey));
  await clients[0]("PATCH", "/organization", { seller, payment });
  return clients;
}
const inTurns = (count, work) => Promise.all(Array.from({ length: count }, (_, index) => work(index % 2)));
const untilJobsAreDone = () =>
  expect
    .poll(async () => [...(await sql`select name, state, cause from jobs where state <> 'done'`)], {
      timeout: 50_000,
    })
    .toEqual([]);

it("starting together, they migrate once and run each schedule once", async () => {
  const journal = JSON.parse(
    readFileSync(`${import.meta.dirname}/../../db/migrations/meta/_journal.json`, "utf8"),
  );
  expect(await sql`table drizzle.__drizzle_migrations`).toHaveLength(journal.entries.length);
  await untilJobsAreDone();
  // Two starts are moments apart, and a period is half an hour.
  const runs =
    await sql`select name, count(*)::int from jobs group by name, floor(extract(epoch from created_at) / 1800)`;
  expect(runs.map(({ name }) => name)).toContain("sweep");
  expect(runs.filter(({ count }) => count > 1)).toEqual([]);
});

it("numbers have no gap, and each job runs once", async () => {
  const clients = await newClients();
  const issued = await inTurns(INVOICES, async (turn) => {
    const invoice = await issueOver(clients[turn]);
    await clients[1 - turn]("POST", `/invoices/${invoice.id}/send`);
    return invoice;
  });
  const { today } = (await clients[0]("GET", "/organization")).body;
  const invoiceId = (await draftOver(clients[0])).id;
  await clients[1]("POST", "/recurring-invoices", {
    invoiceId,
    interval: "month",
    startDate: today,
    action: "send",
  });
  await untilJobsAreDone();

  const sequences = await sql`select sequence from invoices where status = 'issued' order by sequence`;
  expect(sequences.map(({ sequence }) => sequence)).toEqual(
    Array.from({ length: INVOICES + 1 }, (_, index) => index + 1),
  );
  // Requests are counted, so a second run could not hide behind its idempotency key.
  expect([resend.requests, resend.accepted.length]).toEqual([INVOICES + 1, INVOICES + 1]);
  expect(
    (await bucket.client.send(new ListObjectsV2Command({ Bucket: bucket.name, Prefix: "invoices/" })))
      .KeyCount,
  ).toBe(INVOICES + 1);
  const [first, second] = await Promise.all(
    clients.map((api) => api("GET", `/invoices/${issued[0].id}/pdf`)),
  );
  expect([first.status, first.bytes]).toEqual([200, second.bytes]);
  expect(servers.flatMap((server) => readdirSync(server.settings.DATA_DIR))).toEqual([]);
});

it("a sign-in on one holds on the other, and so do signing out and the limit on guesses", async () => {
  const account = { email: "owner@example.com", password: "a long enough password" };
  const { cookie } = await callAction(servers[0], "signUpAction", {
    ...account,
    name: "Owner",
    companyName: "Firm",
    country: "EE",
  });
  const statusOn = async (server) =>
    (await apiClient(server)("GET", "/organization", undefined, { cookie })).status;
  expect(await statusOn(servers[1])).toBe(200);
  await callAction(servers[1], "signOutAction", {}, { cookie });
  expect(await statusOn(servers[0])).toBe(401);

  const guesses = await inTurns(12, (turn) =>
    callAction(servers[turn], "signInAction", { ...account, password: "a guess" }),
  );
  expect(guesses.filter(({ outcome }) => outcome === "rate_limited")).toHaveLength(2);
});

it("the limit on requests is one for both", async () => {
  const clients = await newClients();
  // Each instance alone gets fewer than the limit.
  const answers = await inTurns(580, (turn) => clients[turn]("GET", "/jobs"));
  expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200, 429]));
});
