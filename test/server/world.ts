import { randomUUID } from "node:crypto";
import { encode } from "next-auth/jwt";
import { vi } from "vitest";
import { createApiKey } from "@/lib/accounts/api-keys/api-keys";
import { apiClient, draftOver, issueOver } from "../api-client";
import { newPerson } from "../people";
import { buyer } from "../sample-invoice";
import { callAction } from "../server-actions";
import { newOrganization, openTestServices } from "../services";
import { openTestServer } from "../test-server";

const COOKIE = "authjs.session-token";
const AUTH_SECRET = "the secret that the test and its server share";

/** In the name of whatever the organization under test makes, so that a leak shows. */
export const MARK = "Confidential";

/** The built server with one organization, and quick ways to make its people, its keys and its records. */
export async function openWorld(settings = {}) {
  const services = { ...(await openTestServices({ AUTH_SECRET })), now: () => new Date() };
  const { databaseUrl: DATABASE_URL, db } = services;
  const server = await openTestServer({ DATABASE_URL, AUTH_SECRET, API_RATE_LIMIT: "1000000", ...settings });
  const organization = await newOrganization(services);

  /** Calls the API with these headers. `act` calls a server action, and gives the code of its refusal. */
  function callerWith(headers, facts = {}) {
    const api = (method, path, body, more) => apiClient(server)(method, path, body, { ...headers, ...more });
    const visit = (path, init) =>
      fetch(server.url + path, { redirect: "manual", ...init, headers: { ...headers, ...init?.headers } });
    const act = async (name, values) => (await callAction(server, name, values, headers)).outcome;
    return Object.assign(api, { visit, act, ...facts });
  }

  async function signIn(role, into = organization) {
    const { sessionId, user } = await newPerson(services, into, role);
    const token = await encode({ token: { sub: sessionId }, secret: AUTH_SECRET, salt: COOKIE });
    return callerWith({ cookie: `${COOKIE}=${token}`, origin: server.url }, { user });
  }

  async function withKey(access, of = organization) {
    const { key } = await createApiKey(of, { name: MARK, access });
    return callerWith({ authorization: `Bearer ${key}` });
  }

  const owner = await signIn("owner");
  const marked = { buyer: { ...buyer, name: MARK } };
  async function post(path, body) {
    const answer = await owner("POST", path, body);
    if (answer.status >= 300) throw new Error(`POST ${path} answered ${answer.bytes}`);
    return answer.body;
  }

  /** By the names that test/server/operations.ts writes in braces. */
  const makers = {
    draft: () => draftOver(owner, marked),
    issued: () => issueOver(owner, marked),
    payment: async () => post(`/invoices/${await any("issued")}/payments`, { amount: "1" }),
    customer: () => post("/customers", marked.buyer),
    product: () => post("/products", { name: MARK }),
    key: () => post("/api-keys", { name: MARK }),
    member: async () => (await newPerson(services, organization, "member")).user,
    invitation: () => post("/invitations", { email: `${randomUUID()}@example.com`, role: "member" }),
    schedule: () =>
      post("/report-schedules", { kind: "vat", frequency: "monthly", recipients: "a@example.com" }),
    recurring: async () =>
      post("/recurring-invoices", {
        invoiceId: await any("issued"),
        interval: "year",
        startDate: "2900-01-01",
      }),
    async statement() {
      const period = { from: "2026-01-01", to: "2026-01-31", notify: false };
      const report = await post("/reports", {
        kind: "statement",
        customerId: await any("customer"),
        ...period,
      });
      const isReady = async () => (await owner("GET", `/reports/${report.id}`)).body.status === "ready";
      await vi.waitUntil(isReady, { timeout: 50_000 });
      return report;
    },
    async failedReport() {
      const report = await makers.statement();
      await db.$client`update reports set status = 'failed', file_id = null where id = ${report.id}`;
      return report;
    },
    async failedJob() {
      const id = `job_${randomUUID().replaceAll("-", "").slice(0, 26)}`;
      await db.$client`
        insert into jobs (id, organization_id, name, payload, state)
        values (${id}, ${organization.organizationId}, 'send-invitation', '{"invitationId":""}', 'failed')`;
      return { id };
    },
  };
  const ids = [organization.organizationId];
  async function fresh(kind) {
    const { id } = await makers[kind]();
    ids.push(id);
    return id;
  }
  const shared = {};
  const any = (kind) => (shared[kind] ??= fresh(kind));

  /** Puts an id for each `{kind}` in a path or a body. `idOf` is `fresh` or `any`. */
  async function fillIn(template, idOf) {
    let json = JSON.stringify(template);
    for (const [slot, kind] of json?.matchAll(/\{([a-z]\w+)\}/g) ?? [])
      json = json.replace(slot, await idOf(kind));
    return json && JSON.parse(json);
  }

  return { server, services, organization, owner, callerWith, signIn, withKey, ids, fresh, any, fillIn };
}
