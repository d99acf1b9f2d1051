import { rmSync } from "node:fs";
import { afterAll, expect, it } from "vitest";
import { randomToken } from "@/lib/platform/crypto";
import { apiClient, createOrganization, issueOver } from "../api-client";
import { runArve, scratchFolder, startArve } from "../arve-process";
import { asSuperuser, createDatabase } from "../database";
import { payment, seller } from "../sample-invoice";
import { callAction } from "../server-actions";
import { startResend } from "../stand-ins/resend-stand-in";
import { startPgBouncer } from "./pgbouncer";

const INVOICES = 12;
const pooled = await startPgBouncer();
const resend = await startResend();
const direct = await createDatabase();
const settings = {
  ...resend.settings,
  DATABASE_URL: `${pooled(direct)}?pgbouncer=true&sslmode=prefer`,
  DATA_DIR: scratchFolder(),
  AUTH_SECRET: randomToken(),
  FILE_ENCRYPTION_KEY: randomToken(),
};
const servers = await Promise.all([startArve(settings), startArve(settings)]);
afterAll(async () => {
  await Promise.all(servers.map((server) => server.stop()));
  rmSync(settings.DATA_DIR, { recursive: true });
});

const unfinishedJobs = () =>
  asSuperuser(
    async (sql) => [...(await sql`select name, state, cause from jobs where state <> 'done'`)],
    direct,
  );

it("two instances issue, archive and send invoices, and the archive verifies", async () => {
  const { apiKey } = await createOrganization(settings);
  const clients = servers.map((server) => apiClient(server, apiKey));
  await clients[0]("PATCH", "/organization", { seller, payment });
  const issued = await Promise.all(
    Array.from({ length: INVOICES }, async (_, index) => {
      const invoice = await issueOver(clients[index % 2]);
      await clients[1 - (index % 2)]("POST", `/invoices/${invoice.id}/send`);
      return invoice;
    }),
  );
  await expect.poll(unfinishedJobs, { timeout: 120_000, interval: 250 }).toEqual([]);

  expect(new Set(issued.map(({ number }) => number)).size).toBe(INVOICES);
  expect([resend.requests, resend.accepted.length]).toEqual([INVOICES, INVOICES]);
  expect((await clients[1]("GET", `/invoices/${issued[0].id}/pdf`)).status).toBe(200);
  expect(await runArve(["verify"], settings)).toMatchObject({ status: 0 });
});

it("someone signs up on one instance, and in and out on the other", async () => {
  const account = { email: "owner@example.com", password: "a long enough password" };
  const firm = { name: "Owner", companyName: "Firm", country: "EE" };
  await callAction(servers[0], "signUpAction", { ...account, ...firm });
  const { cookie } = await callAction(servers[1], "signInAction", account);
  const status = async () =>
    (await apiClient(servers[0])("GET", "/organization", undefined, { cookie })).status;
  expect(await status()).toBe(200);
  await callAction(servers[1], "signOutAction", {}, { cookie });
  expect(await status()).toBe(401);
});

// A job that meets a fault is tried again, so only the log would show one.
it("they stop cleanly, having logged no fault", async () => {
  for (const { status, stderr } of await Promise.all(servers.map((server) => server.stop()))) {
    expect(stderr.split("\n").filter((line) => /"level":"(warn|error)"/.test(line))).toEqual([]);
    expect(status).toBe(0);
  }
});
