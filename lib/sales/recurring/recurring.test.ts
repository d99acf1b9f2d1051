import { describe, expect, it } from "vitest";
import { addDays } from "@/lib/core/calendar";
import { createCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { listInvoices } from "@/lib/sales/invoices/list-invoices";
import { invoiceQuerySchema } from "@/lib/sales/invoices/schemas";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { refusalOf } from "@/test/refusal";
import { attemptJobs, runSchedule } from "@/test/run-jobs";
import { buyer } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { createRecurring, deleteRecurring, listRecurring, updateRecurring } from "./recurring-invoices";
import { firstPeriodFrom } from "./recurring-row";
import { billRecurringJob, issueRecurringJob } from "./recurring-jobs";

const services = await openTestServices();

it.each([
  ["month", ["2027-12-31", "2028-01-31", "2028-02-29", "2028-03-31", "2028-04-30", "2028-05-31"]],
  ["quarter", ["2026-11-30", "2027-02-28", "2027-05-30"]],
  ["year", ["2028-02-29", "2029-02-28", "2030-02-28", "2031-02-28", "2032-02-29"]],
  ["week", ["2026-03-22", "2026-03-29", "2026-04-05"]],
])("every %s falls on %j", (interval, dates) => {
  const following = dates.map((date) => firstPeriodFrom({ interval, startDate: dates[0] }, addDays(date, 1)));
  expect(following.slice(0, -1)).toEqual(dates.slice(1));
});

describe("a recurring invoice", () => {
  async function start(options = {}, fields = {}, make = draft) {
    const context = await newOrganization(services);
    const model = await make(context, fields);
    const recurring = await createRecurring(context, {
      invoiceId: model.id,
      interval: "month",
      startDate: "2026-03-31",
      action: "draft",
      ...options,
    });
    async function made() {
      const { data } = await listInvoices(context, invoiceQuerySchema.parse({ order: "asc" }));
      return Promise.all(data.slice(1).map(({ id }) => getInvoice(context, id)));
    }
    async function billedBy(instant) {
      services.setClock(instant);
      await runSchedule(services, "find-due-recurring");
      return (await made()).map(({ supplyDate }) => supplyDate);
    }
    return { context, model, id: recurring.id, made, billedBy };
  }

  it("falls due at the organization's midnight, on both sides of daylight saving", async () => {
    const { billedBy } = await start({ interval: "week", startDate: "2026-03-23" });
    expect(await billedBy("2026-03-22T21:59:00Z")).toEqual([]);
    expect(await billedBy("2026-03-22T22:00:00Z")).toEqual(["2026-03-23"]);
    expect(await billedBy("2026-03-29T20:59:00Z")).toEqual(["2026-03-23"]);
    expect(await billedBy("2026-03-29T21:00:00Z")).toEqual(["2026-03-23", "2026-03-30"]);
  });

  it("catches up after downtime, up to its end, and bills no period twice when runs race", async () => {
    const { context, id, billedBy } = await start({ endDate: "2026-06-29" });
    services.setClock("2026-08-15T10:00:00Z");
    const row = { organizationId: context.organizationId, payload: { recurringId: id } };
    await Promise.all([1, 2, 3].map(() => billRecurringJob.runStep("draft", services, row)));
    expect(await billedBy("2026-09-15T10:00:00Z")).toEqual(["2026-03-31", "2026-04-30", "2026-05-31"]);
  });

  it("numbers the periods that it catches up in their order, whichever of their jobs runs first", async () => {
    const { context, id, made } = await start({ action: "issue" });
    services.setClock("2026-06-15T10:00:00Z");
    const { organizationId } = context;
    await billRecurringJob.runStep("draft", services, { organizationId, payload: { recurringId: id } });
    for (const { id: invoiceId } of (await made()).reverse())
      await issueRecurringJob.runStep("finalize", services, {
        organizationId,
        payload: { invoiceId, send: false },
      });
    expect(await made()).toMatchObject([
      { number: "2026-0001", supplyDate: "2026-03-31" },
      { number: "2026-0002", supplyDate: "2026-04-30" },
      { number: "2026-0003", supplyDate: "2026-05-31" },
    ]);
  });

  it("skips what falls in a pause, and stops when deleted", async () => {
    const { context, id, billedBy } = await start();
    await updateRecurring(context, id, { paused: true });
    expect(await billedBy("2026-05-10T10:00:00Z")).toEqual([]);
    expect((await updateRecurring(context, id, { paused: false })).nextDate).toBe("2026-05-31");
    expect(await billedBy("2026-06-01T10:00:00Z")).toEqual(["2026-05-31"]);
    await deleteRecurring(context, id);
    expect(await billedBy("2026-08-01T10:00:00Z")).toEqual(["2026-05-31"]);
  });

  it("pauses itself once its customer is archived", async () => {
    let customer;
    const forCustomer = async (context) =>
      draft(context, { customerId: (customer = await createCustomer(context, buyer)).id });
    const { context, billedBy } = await start({}, {}, forCustomer);
    await updateCustomer(context, customer.id, { archived: true });
    expect(await billedBy("2026-04-01T10:00:00Z")).toEqual([]);
    expect((await listRecurring(context, { limit: 9 })).data).toMatchObject([{ status: "paused" }]);
  });

  it("is issued on the same term, with dates and a reference of its own, and sent once", async () => {
    const { context, model, made, billedBy } = await start(
      { action: "send" },
      { dueDate: "2026-04-19", payment: { reference: "RF18539007547034" } },
      issue,
    );
    await billedBy("2026-03-31T10:00:00Z");
    const [invoice] = await made();
    expect(invoice).toMatchObject({
      number: "2026-0002",
      issueDate: "2026-03-31",
      dueDate: "2026-05-15",
      totals: model.totals,
    });
    expect(invoice.payment.reference).not.toBe(model.payment.reference);
    await issueRecurringJob.runStep("send", services, {
      organizationId: context.organizationId,
      payload: { invoiceId: invoice.id, send: true },
    });
    expect((await listEmails(context, { limit: 9 })).data).toMatchObject([
      { subjectId: invoice.id, to: [buyer.email] },
    ]);
  });

  it("is sent in copy to the customer's other addresses", async () => {
    const withCopy = async (context) => {
      const customer = await createCustomer(context, { ...buyer, ccEmails: ["cfo@example.org"] });
      return draft(context, { customerId: customer.id });
    };
    const { context, billedBy } = await start({ action: "send" }, {}, withCopy);
    await billedBy("2026-03-31T10:00:00Z");
    expect((await listEmails(context, { limit: 9 })).data).toMatchObject([
      { to: [buyer.email], cc: ["cfo@example.org"] },
    ]);
  });

  it("drops a reference that an earlier release stored with it", async () => {
    const { id, made, billedBy } = await start({ action: "issue" });
    await services.db.$client`update recurring_invoices
      set content = (content::jsonb || '{"payment": {"reference": "RF18539007547034"}}')::json where id = ${id}`;
    await billedBy("2026-04-30T10:00:00Z");
    expect((await made()).map(({ payment }) => payment.reference.slice(4, -1))).toEqual([
      "20260001",
      "20260002",
    ]);
  });

  it("is still sent when a reminder of it has gone first", async () => {
    const context = await newOrganization(services, { reminderDays: [3] });
    const { id: invoiceId } = await issue(context);
    services.setClock("2026-03-22T10:00:00Z");
    await runSchedule(services, "start-reminders");
    const row = { organizationId: context.organizationId, payload: { invoiceId, send: true } };
    await issueRecurringJob.runStep("send", services, row);
    expect((await listEmails(context, { limit: 9 })).data).toMatchObject([
      { kind: "invoice" },
      { kind: "reminder" },
    ]);
  });

  it("that cannot be issued is kept as a draft, and the cause is shown", async () => {
    const { context, made } = await start(
      { action: "issue", startDate: "2026-03-05" },
      { buyer: { name: "No Street Ltd", address: { country: "IE" } } },
    );
    await attemptJobs(services);
    const [invoice] = await made();
    expect(invoice.status).toBe("draft");
    expect((await listJobs(context, { limit: 9 })).data).toMatchObject([
      { subjectId: invoice.id, status: "failed", cause: expect.stringContaining("street address") },
    ]);
  });

  it("cannot start in the past, or be issued unseen with an old exchange rate", async () => {
    expect((await refusalOf(start({ startDate: "2026-03-04" }))).paths).toEqual(["startDate"]);
    const inKronor = { currency: "SEK", taxCurrency: { code: "EUR", rate: "0.09" } };
    expect((await refusalOf(start({ action: "issue" }, inKronor))).paths).toEqual(["action"]);
  });
});
