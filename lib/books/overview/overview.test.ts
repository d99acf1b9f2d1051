import { expect, it } from "vitest";
import { receiveMailWebhook } from "@/lib/accounts/outbox/record-delivery";
import { createCustomer } from "@/lib/directory/customers/customers";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { recordPayment } from "@/lib/sales/payments/payments";
import { attemptJobs } from "@/test/run-jobs";
import { buyer } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import { getOverview } from "./get-overview";

const resend = await startResend();
const services = await openTestServices(resend.settings);
const attentionOf = async (context) => (await getOverview(context)).attention;

it("the checklist follows what has been done, and a draft is no invoice", async () => {
  const context = await newOrganization(services);
  await draft(context);
  expect((await getOverview(context)).checklist).toMatchObject({ customer: false, invoice: false });
  await createCustomer(context, buyer);
  await issue(context);
  expect((await getOverview(context)).checklist).toMatchObject({ customer: true, invoice: true });
});

it("an invoice needs attention from the day after it was due until it is paid, the oldest first", async () => {
  services.setClock("2026-03-20T10:00:00Z");
  const context = await newOrganization(services);
  const due = (dueDate) => issue(context, { issueDate: "2026-03-01", dueDate });
  const [later, oldest] = [await due("2026-03-19"), await due("2026-03-02"), await due("2026-03-20")];
  expect((await attentionOf(context)).overdue).toMatchObject([{ id: oldest.id }, { id: later.id }]);
  await recordPayment(context, oldest.id, { amount: oldest.balance });
  expect((await attentionOf(context)).overdue).toMatchObject([{ id: later.id }]);
});

it("a bounce needs attention until the invoice is sent again", async () => {
  const context = await newOrganization(services);
  const { id } = await issue(context);
  await sendInvoice(context, id, {});
  await attemptJobs(services);
  const bounce = { message: "No such mailbox." };
  const { body, headers } = resend.webhook("email.bounced", resend.accepted.at(-1), { bounce });
  await receiveMailWebhook(services, body, new Headers(headers));
  expect((await attentionOf(context)).bounces).toMatchObject([{ subjectId: id, cause: bounce.message }]);
  await sendInvoice(context, id, { to: ["right@example.com"] });
  expect((await attentionOf(context)).bounces).toEqual([]);
});
