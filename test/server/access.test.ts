import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { OPERATIONS } from "@/lib/api/all-operations";
import { apiClient, draftOver, issueOver, newApiClient } from "../api-client";
import { asSuperuser } from "../database";
import { openTestServer } from "../test-server";
import { buyer } from "../sample-invoice";

const server = await openTestServer();
const [owner, neighbour] = [await newApiClient(server), await newApiClient(server)];
const operations = Object.values(OPERATIONS).flatMap(Object.values);

const paid = await issueOver(owner);

/** The owner's records, by the first segment of the paths that take their ids. */
const records = {
  invoices: [await issueOver(owner), await draftOver(owner)],
  payments: [(await owner("POST", `/invoices/${paid.id}/payments`, { amount: "1" })).body],
  customers: [(await owner("POST", "/customers", buyer)).body],
  products: [(await owner("POST", "/products", { name: "Audit" })).body],
  jobs: await asSuperuser(
    (sql) => sql`select id from jobs where subject_id = ${paid.id}`,
    server.settings.DATABASE_URL,
  ),
  emails: [(await owner("POST", `/invoices/${paid.id}/send`)).body],
  reports: [(await owner("POST", "/reports", { kind: "receivables", to: "2026-01-01" })).body],
  "report-schedules": [
    (
      await owner("POST", "/report-schedules", {
        kind: "vat",
        frequency: "monthly",
        recipients: "a@example.com",
      })
    ).body,
  ],
  "api-keys": (await owner("GET", "/api-keys")).body.data,
};
const pathsOf = ({ path }) =>
  path.includes("{id}") ? records[path.split("/")[1]].map(({ id }) => path.replace("{id}", id)) : [path];
/** Where an empty body would be refused before the record is looked for. */
const bodies = { "/invoices/{id}/payments": { amount: "1" } };
const call = (api, operation, path) =>
  api(operation.method, path, operation.method === "GET" ? undefined : (bodies[operation.path] ?? {}));

it("the walk covers every route that there is", () => {
  const folder = join(import.meta.dirname, "../../app/api/v1");
  const served = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith("route.ts") && !file.startsWith("openapi.json"))
    .flatMap((file) => {
      const path = `/${file}`.replace("/route.ts", "").replace(/\[(\w+)\]/g, "{$1}");
      const methods = readFileSync(join(folder, file), "utf8").match(/\b(GET|POST|PUT|PATCH|DELETE)\b/g);
      return methods.map((method) => `${method} ${path}`);
    });
  expect(served.sort()).toEqual(operations.map(({ method, path }) => `${method} ${path}`).sort());
});

describe.each(operations)("$method $path", (operation) => {
  it("gives a stranger 401", async () => {
    const forged = `arve_${records["api-keys"][0].id}_${"0".repeat(64)}`;
    for (const key of [undefined, "wrong", forged]) {
      const { status, body } = await call(apiClient(server, key), operation, pathsOf(operation)[0]);
      expect([status, body.error.code]).toEqual([401, "unauthenticated"]);
    }
  });

  if (operation.path.includes("{id}")) {
    it("gives another organization 404", async () => {
      for (const path of pathsOf(operation)) {
        const { status, body } = await call(neighbour, operation, path);
        expect([status, body.error.code]).toEqual([404, "not_found"]);
      }
    });
  } else if (operation.method === "GET") {
    it("shows another organization nothing of the owner's", async () => {
      const { status, bytes } = await call(neighbour, operation, operation.path);
      expect(status).toBe(200);
      for (const { id } of Object.values(records).flat()) expect(bytes.toString()).not.toContain(id);
    });
  }
});

it("another organization cannot bill the owner's customer", async () => {
  const { id } = await draftOver(neighbour);
  expect((await neighbour("PATCH", `/invoices/${id}`, { customerId: records.customers[0].id })).status).toBe(
    404,
  );
});

it("an API key cannot make another", async () => {
  expect((await owner("POST", "/api-keys", { name: "Spare" })).status).toBe(403);
});

it("after all that, the owner's records are as they were", async () => {
  for (const kind of ["invoices", "customers"]) {
    for (const record of records[kind])
      expect((await owner("GET", `/${kind}/${record.id}`)).body).toEqual(record);
  }
});
