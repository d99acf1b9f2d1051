import { beforeEach, describe, expect, it, vi } from "vitest";
import { createCustomer } from "@/lib/directory/customers/customers";
import { updateCustomer } from "@/lib/sales/update-customer";
import { getInvoicePdf } from "@/lib/sales/invoices/invoice-files";
import { getInvoiceTimeline } from "@/lib/sales/invoices/get-invoice";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { retryJob } from "@/lib/platform/jobs/retry-job";
import { validate } from "@/lib/core/validate";
import { refusalOf } from "@/test/refusal";
import { askForReport } from "@/test/make-report";
import { attemptJobs } from "@/test/run-jobs";
import { buyer, seller } from "@/test/sample-invoice";
import { draft, issue, newOrganization, openTestServices } from "@/test/services";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import { listEmails } from "./emails";
import { receiveMailWebhook } from "./record-delivery";
import { sendOptionsSchema } from "./schemas";

const resend = await startResend();
const services = await openTestServices({ ...resend.settings, MAIL_DAILY_LIMIT: "3" });

let context;
beforeEach(async () => {
  context = await newOrganization(services);
  resend.accepted.length = 0;
  resend.failWith();
});

async function send(options = {}, fields = {}) {
  const { id } = await issue(context, fields);
  await sendInvoice(context, id, validate(sendOptionsSchema, options));
  await attemptJobs(services);
  return id;
}
const lastEmail = async () => (await listEmails(context, { limit: 1 })).data[0];
const mailEventsOf = async (id) =>
  (await getInvoiceTimeline(context, id)).flatMap(({ action }) => action.match(/(?<=^email\.).*/) ?? []);

describe("an invoice's email", () => {
  it("is in its language, carries the archived bytes, and is answered to the seller", async () => {
    const id = await send({ cc: "a@example.com, b@example.com" }, { locale: "uk" });
    const [email] = resend.accepted;
    expect(email).toMatchObject({
      from: '"Koivu & Kivi Oy" <billing@arve.example>',
      to: [buyer.email],
      cc: ["a@example.com", "b@example.com"],
      reply_to: seller.email,
    });
    expect(email.subject).toMatch(/^Рахунок.*2026-0001/);
    for (const body of [email.text, email.html]) expect(body).toMatch(/125,50.*19\.03\.2026/);
    expect(email.attachments).toMatchObject([
      { filename: "2026-0001.pdf", content: (await getInvoicePdf(context, id)).bytes.toString("base64") },
    ]);
    expect(await mailEventsOf(id)).toEqual(["queued", "sent"]);
  });

  it.each([
    [{}, ["cfo@example.org"]],
    [{ cc: [] }, []],
    [{ to: "me@example.org" }, []],
  ])("sent with %j, goes in copy to the customer's %j", async (options, cc) => {
    const customer = await createCustomer(context, { ...buyer, ccEmails: ["cfo@example.org"] });
    await send(options, { buyer: undefined, customerId: customer.id });
    expect(resend.accepted[0].cc ?? []).toEqual(cc);
  });

  it("keeps a number's parts in order among right-to-left words", async () => {
    await send({}, { locale: "ar" });
    expect(resend.accepted[0].subject).toContain("\u20682026-0001\u2069");
  });

  it("keeps what the user wrote as text", async () => {
    await send({ subject: "Hi\r\nBcc: spy@example.com", body: "<script>x</script> & {number}" });
    const [{ subject, html, text }] = resend.accepted;
    expect([subject, text]).toEqual(["Hi Bcc: spy@example.com", "<script>x</script> & {number}"]);
    expect(html).toContain("&lt;script&gt;x&lt;/script&gt; &amp; {number}");
  });

  it("goes to the customer's address of today", async () => {
    const customer = await createCustomer(context, buyer);
    const { id } = await issue(context, { customerId: customer.id });
    await updateCustomer(context, customer.id, { email: "corrected@example.com" });
    expect((await sendInvoice(context, id, {})).to).toEqual(["corrected@example.com"]);
    await attemptJobs(services);
  });

  it("needs an issued invoice and an address", async () => {
    expect((await refusalOf(sendInvoice(context, (await draft(context)).id, {}))).code).toBe("conflict");
    expect((await refusalOf(send({}, { buyer: { ...buyer, email: null } }))).paths).toEqual(["to"]);
  });
});

describe("through Resend", () => {
  it("a message is sent once, however its attempts fail", async () => {
    resend.failWith("outage", "lost answer", "rate limit", "lost answer");
    const id = await send();
    for (let attempt = 0; attempt < 3; attempt++) await attemptJobs(services);
    expect((await lastEmail()).status).toBe("queued");
    await attemptJobs(services);
    expect(resend.accepted).toHaveLength(1);
    expect(await mailEventsOf(id)).toEqual(["queued", "sent"]);
  });

  it("one that may have gone is not tried again once Resend has forgotten it", async () => {
    resend.failWith("lost answer");
    await send();
    const requests = resend.requests;
    services.setClock("2026-03-06T10:00:00Z");
    await attemptJobs(services);
    expect(resend.requests).toBe(requests);
    expect(await lastEmail()).toMatchObject({
      status: "failed",
      cause: expect.stringContaining("may have gone through"),
    });
  });

  it("a 429 waits for as long as Resend asks", async () => {
    resend.failWith("rate limit");
    const id = await send();
    const [job] = await services.db.$client`
      select failures, due_at > created_at + interval '2 seconds' as waits from jobs where subject_id = ${id} and state = 'queued'`;
    expect(job).toEqual({ failures: 0, waits: true });
    await attemptJobs(services);
  });

  it("a rejected address fails at once and says so, and can be retried days later", async () => {
    resend.failWith("bad address");
    const id = await send();
    expect(await lastEmail()).toMatchObject({
      status: "failed",
      cause: "Resend answered: Invalid `to` field.",
    });
    services.setClock("2026-03-09T10:00:00Z");
    await retryJob(context, (await listJobs(context, { status: "failed", limit: 1 })).data[0].id);
    await attemptJobs(services);
    expect(await lastEmail()).toMatchObject({ status: "sent", cause: null });
    expect(await mailEventsOf(id)).toEqual(["queued", "failed", "queued", "sent"]);
  });
});

describe("Resend's webhook", () => {
  const receive = ({ body, headers }) => receiveMailWebhook(services, body, new Headers(headers));
  const tell = (news) =>
    receive(resend.webhook(`email.${news}`, resend.accepted[0], { bounce: { message: "No such mailbox." } }));

  it.each([
    [["delivered", "sent", "delivered", "opened"], "delivered", ["delivered"]],
    [["bounced", "delivered", "bounced", "sent"], "bounced", ["bounced", "delivered"]],
    [["delivered", "bounced"], "bounced", ["delivered", "bounced"]],
  ])("makes of %j the status %s", async (news, status, events) => {
    const id = await send();
    for (const each of news) await Promise.all([tell(each), tell(each)]);
    expect(await lastEmail()).toMatchObject({
      status,
      cause: status === "bounced" ? "No such mailbox." : null,
    });
    expect(await mailEventsOf(id)).toEqual(["queued", "sent", ...events]);
  });

  it("may bring the first word that a message went", async () => {
    resend.failWith("lost answer");
    const id = await send();
    await tell("delivered");
    await attemptJobs(services);
    expect(await mailEventsOf(id)).toEqual(["queued", "sent", "delivered"]);
  });

  it("logs the bounce of mail that is in no outbox", async () => {
    const warn = vi.spyOn(services.log, "warn");
    const email = { tags: [{ name: "arve_id", value: "link_1" }] };
    await receive(resend.webhook("email.bounced", email, { bounce: { message: "No such mailbox." } }));
    expect(warn.mock.lastCall[0]).toMatchObject({ messageId: "link_1", cause: "No such mailbox." });
  });

  it("is refused if altered, unsigned or old", async () => {
    await send();
    const genuine = resend.webhook("email.delivered", resend.accepted[0]);
    const old = resend.webhook("email.delivered", resend.accepted[0], {}, Date.now() - 3_600_000);
    for (const bad of [{ ...genuine, body: `${genuine.body} ` }, { ...genuine, headers: {} }, old]) {
      expect((await refusalOf(receive(bad))).code).toBe("unauthenticated");
    }
    expect((await lastEmail()).status).toBe("sent");
  });
});

describe("where anyone can sign up", () => {
  it("an unverified account cannot send", async () => {
    await services.db.$client`update users set email_verified_at = null`;
    expect((await refusalOf(send())).code).toBe("forbidden");
  });

  it("sending is limited, even in a burst", async () => {
    const { id } = await issue(context);
    const outcomes = await Promise.allSettled([1, 2, 3, 4, 5].map(() => sendInvoice(context, id, {})));
    expect(outcomes.filter(({ reason }) => reason?.code === "rate_limited")).toHaveLength(2);
    await attemptJobs(services);
  });
});

it("with no provider, mail is kept and is never reported as sent", async () => {
  context = { ...context, services: { ...services, mailer: undefined } };
  const id = await send();
  expect(await lastEmail()).toMatchObject({ status: "not_sent", to: [buyer.email] });
  expect(await mailEventsOf(id)).toEqual(["withheld"]);
  expect(resend.accepted).toEqual([]);
});

it("asking for reports takes nothing from the day's mail, and is emailed only so often", async () => {
  const limited = { ...context.services, settings: { ...services.settings, mailDailyLimit: 40 } };
  async function noticesOf(name) {
    const asker = { ...context, services: limited, actor: { ...context.actor, name } };
    const ask = () => askForReport(asker, { kind: "vat", from: "2026-03-01", to: "2026-03-31" });
    return (await Promise.all([ask(), ask(), ask()])).filter(({ notify }) => notify).length;
  }
  const notices = [];
  for (const name of "ABCDE") notices.push(await noticesOf(name));
  expect(notices).toEqual([2, 2, 2, 2, 0]);
  await attemptJobs(services);
  expect(resend.accepted).toHaveLength(8);

  for (let count = 0; count < 3; count++) await send();
  expect(resend.accepted).toHaveLength(11);
  await expect(send()).rejects.toThrow("3 emails in 24 hours");
});
