import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { seedInvoices } from "@/bench/seed";
import { apiClient, createOrganization, issueOver } from "../api-client";
import { unzip } from "../read-export";
import { payment, seller } from "../sample-invoice";
import { openTestServices } from "../services";
import { openTestServer } from "../test-server";

const services = await openTestServices();
const server = await openTestServer({ DATABASE_URL: services.databaseUrl });

async function newCompany() {
  const { apiKey, organizationId } = await createOrganization(server.settings);
  const api = apiClient(server, apiKey);
  await api("PATCH", "/organization", { seller, payment });
  const start = (query) =>
    fetch(`${server.url}/api/v1/exports/accounting?${query}`, {
      headers: { authorization: `Bearer ${apiKey}` },
    });
  return { api, start, organizationId };
}

it("a damaged file is left out of the zip and named, and the others are all there", async () => {
  const { api } = await newCompany();
  for (let count = 0; count < 12; count++) await issueOver(api, { issueDate: "2026-01-01" });
  const last = await issueOver(api, { issueDate: "2026-01-02" });
  const whole = await api("GET", "/exports/accounting?format=zip");
  expect(Object.keys(unzip(whole.bytes))).toEqual(
    expect.arrayContaining([`pdf/${last.number}.pdf`, `xml/${last.number}.xml`]),
  );

  const { DATA_DIR } = server.settings;
  const stored = readdirSync(DATA_DIR, { recursive: true }).find(
    (path) => path.includes(last.id) && path.includes(".pdf"),
  );
  rmSync(join(DATA_DIR, stored));
  const [before, after] = [
    unzip(whole.bytes),
    unzip((await api("GET", "/exports/accounting?format=zip")).bytes),
  ];
  const lost = `pdf/${last.number}.pdf`;
  expect(Object.keys(after).sort()).toEqual(
    [...Object.keys(before).filter((name) => name !== lost), "DAMAGED.txt"].sort(),
  );
  expect(String(after["DAMAGED.txt"])).toContain(`${lost}: The archived file is missing from storage.`);
  expect(String(after["index.csv"])).toContain(`,,xml/${last.number}.xml,The archived file is missing`);
  expect(after.SHA256SUMS).toEqual(before.SHA256SUMS);
});

it("more stalled downloads than the pool has connections hold none of them, and may be left", async () => {
  const { api, start, organizationId } = await newCompany();
  await seedInvoices(services, organizationId, 300);
  const stalled = await Promise.all(Array.from({ length: 12 }, () => start("format=zip")));
  expect((await api("GET", "/invoices")).status).toBe(200);

  await Promise.all(stalled.map(({ body }) => body.cancel()));
  const busy = () =>
    services.db
      .$client`select from pg_stat_activity where datname = current_database() and state like 'idle in%'`;
  await expect.poll(busy, { timeout: 20_000 }).toHaveLength(0);
  const [{ archived }] = await services.db
    .$client`select count(*)::int as archived from archived_files where organization_id = ${organizationId} and format = 'pdf'`;
  expect(archived).toBeLessThan(300);
});

it("a period that ends before it begins is refused", async () => {
  const { body } = await (await newCompany()).api("GET", "/exports/accounting?from=2026-02-01&to=2026-01-01");
  expect(body.error.fields).toEqual([{ path: "to", message: "The period ends before it begins." }]);
});
