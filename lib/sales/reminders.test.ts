import { expect, it } from "vitest";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { createCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "./update-customer";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { receiveMailWebhook } from "@/lib/accounts/outbox/record-delivery";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { getInvoiceTimeline } from "@/lib/sales/invoices/get-invoice";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { recordPayment } from "@/lib/sales/payments/payments";
import { attemptJobs, runSchedule } from "@/test/run-jobs";
import { buyer } from "@/test/sample-invoice";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import { sendRemindersJob } from "./reminders";

const resend = await startResend();
const services = await openTestServices(resend.settings);

/** An invoice of 125.50 that is due on 19 March. */
async function start(reminderDays, fields) {
  const context = await newOrganization(services, { reminderDays });
  const { id } = await issue(context, fields);
  const emails = async () => (await listEmails(context, { limit: 9 })).data;
  async function countBy(instant) {
    services.setClock(instant);
    await runSchedule(services, "start-reminders");
    return (await emails()).length;
  }
  const remindNow = () =>
    sendRemindersJob.runStep("remind", services, { organizationId: context.organizationId, payload: {} });
  return { context, id, emails, countBy, remindNow };
}

it("none is sent unless the user turns them on", async () => {
  expect(await (await start([])).countBy("2026-06-01T10:00:00Z")).toBe(0);
});

it("each goes once, in the morning of its day, and names what is still unpaid", async () => {
  const { context, id, emails, countBy } = await start([3, 14]);
  expect(await countBy("2026-03-21T10:00:00Z")).toBe(0);
  expect(await countBy("2026-03-22T05:59:00Z")).toBe(0);
  expect(await countBy("2026-03-22T06:00:00Z")).toBe(1);
  expect(await countBy("2026-04-01T10:00:00Z")).toBe(1);
  await recordPayment(context, id, { amount: "100" });
  expect(await countBy("2026-04-02T10:00:00Z")).toBe(2);
  expect(await countBy("2026-09-01T10:00:00Z")).toBe(2);
  expect((await emails())[0]).toMatchObject({
    kind: "reminder",
    status: "sent",
    body: expect.stringContaining("€25.50 is still unpaid"),
  });
});

it("one goes in copy to the customer's other addresses", async () => {
  const context = await newOrganization(services, { reminderDays: [3] });
  const customer = await createCustomer(context, { ...buyer, ccEmails: ["cfo@example.org"] });
  await issue(context, { customerId: customer.id });
  services.setClock("2026-03-22T10:00:00Z");
  await runSchedule(services, "start-reminders");
  expect(resend.accepted.filter(({ cc }) => cc?.length)).toMatchObject([
    { to: [buyer.email], cc: ["cfo@example.org"] },
  ]);
});

it("one for a partly credited invoice asks for the rest", async () => {
  const { context, id, emails, countBy } = await start([3]);
  await finalizeInvoice(context, (await draftCreditNote(context, id, { amount: "100" })).id);
  await countBy("2026-03-22T10:00:00Z");
  expect((await emails())[0].body).toContain("€25.50 is still unpaid");
});

it("several missed days make one reminder, even when runs race", async () => {
  const { countBy, remindNow } = await start([3, 7, 14]);
  services.setClock("2026-05-01T10:00:00Z");
  await Promise.all([remindNow(), remindNow(), remindNow()]);
  expect(await countBy("2026-05-02T10:00:00Z")).toBe(1);
});

it.each([
  ["paid", (context, id) => recordPayment(context, id, { amount: "125.50" })],
  ["credited", async (context, id) => finalizeInvoice(context, (await draftCreditNote(context, id, {})).id)],
])("they stop once the invoice is %s, even one that is already queued", async (_, settle) => {
  const { context, id, emails, countBy, remindNow } = await start([3, 14]);
  services.setClock("2026-03-22T10:00:00Z");
  await remindNow();
  await settle(context, id);
  await attemptJobs(services);
  expect(await countBy("2026-05-01T10:00:00Z")).toBe(1);
  expect(await emails()).toMatchObject([{ status: "not_sent" }]);
});

it("one whose attempt failed is not tried again after the payment, but is shown as sent if it had gone", async () => {
  const { context, id, emails, remindNow } = await start([3]);
  services.setClock("2026-03-22T10:00:00Z");
  await remindNow();
  resend.failWith("lost answer");
  await attemptJobs(services);
  const { requests } = resend;
  await recordPayment(context, id, { amount: "125.50" });
  await attemptJobs(services);
  expect(resend.requests).toBe(requests);
  expect(await emails()).toMatchObject([
    { status: "not_sent", cause: expect.stringContaining("may have gone") },
  ]);

  const { body, headers } = resend.webhook("email.sent", resend.accepted.at(-1));
  await receiveMailWebhook(services, body, new Headers(headers));
  expect(await emails()).toMatchObject([{ status: "sent", cause: null }]);
});

it("one that is queued asks for what is left after a part payment", async () => {
  const { context, id, remindNow } = await start([3], { locale: "en" });
  services.setClock("2026-03-22T10:00:00Z");
  await remindNow();
  await recordPayment(context, id, { amount: "100.00" });
  await attemptJobs(services);
  expect(resend.accepted.at(-1).text).toContain("€25.50");
});

it("the timeline says when there is nobody to remind", async () => {
  const { context, id, countBy } = await start([3], { buyer: { ...buyer, email: null } });
  expect(await countBy("2026-03-22T10:00:00Z")).toBe(0);
  expect((await getInvoiceTimeline(context, id)).at(-1).action).toBe("reminder.skipped");
});

it("an address that was taken off the customer gets none, and the one last written to does", async () => {
  const context = await newOrganization(services, { reminderDays: [3] });
  const customer = await createCustomer(context, buyer);
  const { id } = await issue(context, { customerId: customer.id });
  await updateCustomer(context, customer.id, { email: null });
  await sendInvoice(context, id, { to: [buyer.email, "new@example.com"] });
  services.setClock("2026-03-22T10:00:00Z");
  await runSchedule(services, "start-reminders");
  expect((await listEmails(context, { limit: 1 })).data).toMatchObject([
    { kind: "reminder", to: ["new@example.com"] },
  ]);
});
