import { afterAll, expect, it, vi } from "vitest";
import { suspendOrganization } from "@/lib/accounts/organizations/change-status";
import { newId } from "@/lib/core/ids";
import { snapshotOf } from "@/test/print-invoice";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { openMetrics } from "./open-metrics";
import { routeLabel } from "./request-metrics";

const services = await openTestServices();
const metrics = openMetrics(services);
afterAll(metrics.close);

async function scrape() {
  const samples = (await metrics.read()).split("\n").filter((line) => line && !line.startsWith("#"));
  return Object.fromEntries(
    samples.map((line) => line.split(" ")).map(([series, value]) => [series, Number(value)]),
  );
}

it.each([
  [`/api/v1/invoices/${newId("inv")}/pdf?search=Acme`, "/api/v1/invoices/{id}/pdf"],
  ["/api/v1/invoices/preview", "/api/v1/invoices/preview"],
  ["/api/v1/invoices/acme", "other"],
  ["/api/view/0123abcd/pdf", "/api/view"],
  ["/api/viewer", "other"],
  ["/view/0123abcd", "/view"],
  ["/api/health", "/api/health"],
  ["/acme/%ff", "page"],
  ["", "page"],
])("%s is counted as %s", (url, label) => {
  expect(routeLabel(url)).toBe(label);
});

it("counts jobs by what they wait for, with the age of the oldest, and mail by status", async () => {
  const [active, suspended] = [await newOrganization(services), await newOrganization(services)];
  await sendInvoice(active, (await issue(active)).id, {});
  await suspendOrganization(suspended, { reason: "Spam" });
  for (const [{ organizationId }, state, due] of [
    [active, "queued", "-1 hour"],
    [active, "queued", "-2 hours"],
    [active, "queued", "1 hour"],
    [active, "failed", "-5 hours"],
    [active, "done", "-9 hours"],
    [suspended, "queued", "-9 hours"],
  ]) {
    await services.db.$client`
      insert into jobs (id, organization_id, name, payload, state, due_at)
      values (${newId("job")}, ${organizationId}, 'send-email', '{}', ${state}, now() + ${due}::text::interval)`;
  }
  const samples = await scrape();
  const of = (metric, state) => samples[`${metric}{name="send-email",state="${state}"}`];
  const states = ["due", "postponed", "held", "failed", "running"];
  expect(states.map((state) => of("arve_jobs", state))).toEqual([2, 1, 1, 1, 0]);
  const hours = (state) => Math.floor(of("arve_jobs_oldest_age_seconds", state) / 3600);
  expect([hours("due"), hours("failed")]).toEqual([2, 5]);
  expect(samples).toMatchObject({
    arve_database_up: 1,
    'arve_emails_last_day{status="not_sent"}': 1,
    'arve_emails_last_day{status="bounced"}': 0,
  });
});

it("the render queue tells what runs from what waits", async () => {
  const { renderer } = services;
  const { workers } = renderer.load();
  const renders = Array.from({ length: workers + 1 }, () => renderer.checkPrintable("org", snapshotOf()));
  // One worker is kept for the other organizations.
  expect(renderer.load()).toEqual({ workers, running: workers - 1, waiting: 2 });
  await Promise.all(renders);
  expect(await scrape()).toMatchObject({
    arve_render_workers: workers,
    'arve_render_tasks{state="waiting"}': 0,
  });
});

it("reports on the process while the database refuses, and gives no stale counts", async () => {
  await services.db.$client`alter table emails rename to away`;
  const warn = vi.spyOn(services.log, "warn");
  const samples = await scrape();
  await services.db.$client`alter table away rename to emails`;
  expect(samples.arve_database_up).toBe(0);
  expect(samples.process_resident_memory_bytes).toBeGreaterThan(0);
  expect(Object.keys(samples).filter((series) => series.startsWith("arve_jobs"))).toEqual([]);
  expect(warn).toHaveBeenCalledOnce();
  expect((await scrape()).arve_database_up).toBe(1);
});
