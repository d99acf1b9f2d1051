import { describe, expect, it } from "vitest";
import { listEvents } from "@/lib/accounts/audit/list-events";
import { contextFor, OPERATOR } from "@/lib/platform/context";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { listAllJobs } from "@/lib/platform/jobs/list-jobs";
import { createRecurring, updateRecurring } from "@/lib/sales/recurring/recurring-invoices";
import { createSchedule } from "@/lib/books/reports/schedules";
import { refusalOf } from "@/test/refusal";
import { attemptJobs, runSchedule } from "@/test/run-jobs";
import { buyer } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import {
  closeOrganization,
  reopenOrganization,
  resumeOrganization,
  suspendOrganization,
} from "./change-status";
import { getOrganization } from "@/lib/sales/organization-settings";

const resend = await startResend();
const services = await openTestServices(resend.settings);
const sql = services.db.$client;
const suspension = { reason: "Unpaid fees. Write to ops@example.com." };

async function start(changes) {
  const context = await newOrganization(services, changes);
  const { organizationId } = context;
  return {
    context,
    operator: contextFor(services, organizationId, OPERATOR),
    count: async (table) =>
      (await sql`select from ${sql(table)} where organization_id = ${organizationId}`).length,
    mail: async () => (await listEmails(context, { limit: 9 })).data.map(({ status }) => status),
    pending: async () => (await listAllJobs(services, { status: "pending", organizationId })).data,
  };
}

async function repeatMonthly(context) {
  const rhythm = { interval: "month", startDate: "2026-03-31", action: "draft" };
  return createRecurring(context, { invoiceId: (await draft(context)).id, ...rhythm });
}

async function runOn(day, schedule) {
  services.setClock(`${day}T10:00:00Z`);
  await runSchedule(services, schedule);
}

describe("a suspended organization", () => {
  it("has its invoices archived, while its mail waits and a neighbour's goes", async () => {
    const [ours, theirs] = [await start(), await start()];
    for (const { context } of [ours, theirs]) await sendInvoice(context, (await issue(context)).id, {});
    await suspendOrganization(ours.operator, suspension);
    await attemptJobs(services);
    expect(await ours.count("archived_files")).toBe(1);
    expect([await ours.mail(), await theirs.mail()]).toEqual([["queued"], ["sent"]]);
    expect(await ours.pending()).toMatchObject([{ name: "send-email", state: "held", failures: 0 }]);

    await resumeOrganization(ours.operator);
    await attemptJobs(services);
    expect(await ours.mail()).toEqual(["sent"]);
  });

  it("bills every period that it missed once it is resumed", async () => {
    const { context, operator, count, pending } = await start();
    await repeatMonthly(context);
    await suspendOrganization(operator, suspension);
    await runOn("2026-05-01", "find-due-recurring");
    expect([await count("invoices"), await pending()]).toEqual([1, []]);
    await resumeOrganization(operator);
    await runOn("2026-05-01", "find-due-recurring");
    expect(await count("invoices")).toBe(3);
  });

  it("sends one reminder afterwards for all that it missed", async () => {
    const { context, operator, mail, pending } = await start({ reminderDays: [3, 14] });
    await issue(context);
    await suspendOrganization(operator, suspension);
    await runOn("2026-04-20", "start-reminders");
    expect([await mail(), await pending()]).toEqual([[], []]);
    await resumeOrganization(operator);
    await runOn("2026-04-20", "start-reminders");
    expect(await mail()).toEqual(["sent"]);
  });
});

describe("a closed organization", () => {
  it("still archives and sends its last invoice, and reminds nobody", async () => {
    const { context, count, mail } = await start({ reminderDays: [3] });
    await sendInvoice(context, (await issue(context)).id, {});
    await closeOrganization(context);
    await runOn("2026-04-20", "start-reminders");
    expect([await count("archived_files"), await mail()]).toEqual([1, ["sent"]]);
  });

  it("is not billed for the time that it was closed", async () => {
    const { context, operator, count } = await start();
    const { id } = await repeatMonthly(context);
    await closeOrganization(context);
    await reopenOrganization(operator);
    await runOn("2026-09-10", "find-due-recurring");
    expect(await count("invoices")).toBe(1);
    expect(await updateRecurring(context, id, { paused: false })).toMatchObject({ nextDate: "2026-09-30" });
  });

  it("gets only the latest of the scheduled reports that it missed", async () => {
    const { context, operator, count } = await start();
    for (const frequency of ["monthly", "quarterly"])
      await createSchedule(context, { kind: "vat", frequency, recipients: [buyer.email] });
    await closeOrganization(context);
    await runOn("2026-11-10", "tend-reports");
    expect(await count("reports")).toBe(0);
    await reopenOrganization(operator);
    await runOn("2026-11-10", "tend-reports");
    const periods =
      await sql`select "from"::text from reports where organization_id = ${context.organizationId} order by 1`;
    expect(periods.map(({ from }) => from)).toEqual(["2026-07-01", "2026-10-01"]);
  });
});

it("ending a suspension does not end a closure, and each change is logged once", async () => {
  const { context, operator } = await start();
  for (let time = 0; time < 2; time++) {
    await suspendOrganization(operator, suspension);
    await closeOrganization(context);
    expect(await getOrganization(context)).toMatchObject({ status: "suspended", isClosed: true });
  }
  await resumeOrganization(operator);
  expect(await getOrganization(context)).toMatchObject({ status: "closed", suspensionReason: undefined });
  expect((await refusalOf(resumeOrganization(operator))).message).toContain("reopen it instead");
  await reopenOrganization(operator);
  expect((await refusalOf(reopenOrganization(operator))).code).toBe("conflict");

  const { data } = await listEvents(context, { topic: "organization", limit: 5 });
  expect(data.reverse()).toMatchObject([
    { action: "organization.updated" },
    { action: "organization.suspended", actor: { name: "The operator" }, details: suspension },
    { action: "organization.closed", actor: { type: "api_key" } },
    { action: "organization.resumed" },
    { action: "organization.reopened" },
  ]);
});
