import { inspect } from "node:util";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { mailAccountLink } from "@/lib/accounts/auth/account-links";
import { readSettings } from "@/lib/platform/settings/settings";
import { readableTables, tableAsJson } from "@/lib/books/data-download/download-data";
import { getInvoiceLetter, sendInvoice } from "@/lib/sales/invoices/send-invoice";
import { listJobs } from "@/lib/platform/jobs/list-jobs";
import { MAX_FAILURES } from "@/lib/platform/jobs/run-job";
import { retryJob } from "@/lib/platform/jobs/retry-job";
import { createSmtpMailer } from "@/lib/platform/mail/smtp-mailer";
import { invite } from "@/lib/accounts/members/invitations";
import { recordPayment } from "@/lib/sales/payments/payments";
import { newPerson } from "@/test/people";
import { attemptJobs } from "@/test/run-jobs";
import { issue, newOrganization, openTestServices } from "@/test/services";
import { ACCOUNT_FAULTS, startResend } from "@/test/stand-ins/resend-stand-in";
import { startSmtp } from "@/test/stand-ins/smtp-server";
import { listEmails } from "./emails";
import { receiveMailWebhook } from "./record-delivery";
import { MAX_EDITIONS } from "./requeue-unsent";

const [resend, smtp] = await Promise.all([startResend(), startSmtp()]);
const services = await openTestServices(resend.settings);
const { mailer } = services;
const warn = vi.spyOn(services.log, "warn");

let context;
beforeEach(async () => {
  services.mailer = mailer;
  context = await newOrganization(services);
  resend.accepted.length = 0;
  resend.failWith();
  warn.mockClear();
});

async function send(options = {}) {
  const { id } = await issue(context, { locale: "en" });
  await sendInvoice(context, id, options);
  await attemptJobs(services);
  return id;
}
async function attemptAfter(minutes) {
  services.setClock(services.now().getTime() + minutes * 60_000);
  await attemptJobs(services);
}
async function retryFailed() {
  await retryJob(context, (await listJobs(context, { status: "failed", limit: 1 })).data[0].id);
  await attemptJobs(services);
}
const lastEmail = async () => (await listEmails(context, { limit: 1 })).data[0];
const logged = () => inspect(warn.mock.calls, { depth: 6 });

/** Every row that the organization may read, which is all that a page, the API or its download can show. */
async function allItsData() {
  let text = "";
  for (const table of await readableTables(context))
    for await (const part of tableAsJson(context, table)) text += part;
  return text;
}

/** An account link and an invitation, neither of which is in an outbox. */
async function queueLinks() {
  const { user } = await newPerson(services, context, "owner");
  await mailAccountLink(services.db, services, "reset-password", user.id);
  const actor = { type: "user", id: user.id, name: user.name };
  await invite({ ...context, actor }, { email: "new@example.com", role: "admin" });
}

describe("a refusal of the server's own account", () => {
  it.each(Object.keys(ACCOUNT_FAULTS))(
    "(%s) is waited out, and only the log has its words",
    async (fault) => {
      resend.failWith(fault);
      await send();
      expect((await lastEmail()).status).toBe("queued");
      expect(await allItsData()).not.toContain("operator-secret");
      expect(logged()).toContain("operator-secret");
      // Nothing went, so it does not matter that Resend has forgotten the key.
      await attemptAfter(48 * 60);
      expect((await lastEmail()).status).toBe("sent");
      expect(resend.accepted).toHaveLength(1);
    },
  );

  it("that lasts fails the email without its words, and a retry sends it", async () => {
    resend.nextFault = () => "wrong key";
    await send();
    for (let attempt = 1; attempt < MAX_FAILURES; attempt++) await attemptJobs(services);
    expect((await lastEmail()).status).toBe("failed");
    expect(await allItsData()).not.toContain("operator-secret");
    resend.failWith();
    await retryFailed();
    expect((await lastEmail()).status).toBe("sent");
  });

  it("loses no account link or invitation", async () => {
    await queueLinks();
    resend.failWith("wrong key", "wrong key");
    await attemptJobs(services);
    expect(resend.accepted).toEqual([]);
    expect(await allItsData()).not.toContain("operator-secret");
    await attemptJobs(services);
    expect(resend.accepted).toHaveLength(2);
  });
});

it("a refused attachment is final, and is told in Arve's words", async () => {
  resend.failWith("bad attachment");
  await send();
  expect(await lastEmail()).toMatchObject({
    status: "failed",
    cause: expect.stringContaining("its content"),
  });
  expect(await allItsData()).not.toContain("operator-secret");
});

it("mail outlasts a start without the provider's settings", async () => {
  await sendInvoice(context, (await issue(context)).id, {});
  await attemptJobs({ ...services, mailer: undefined });
  await attemptJobs(services);
  expect((await lastEmail()).status).toBe("sent");
});

describe("Resend's email.failed", () => {
  function tell(news, email, reason = "reached_daily_quota") {
    const { body, headers } = resend.webhook(`email.${news}`, email, { failed: { reason } });
    return receiveMailWebhook(services, body, new Headers(headers));
  }

  it("for a quota sends it again after a wait, once, in whatever order the news comes", async () => {
    await send();
    const [first] = resend.accepted;
    await Promise.all([tell("failed", first), tell("failed", first)]);
    await tell("sent", first);
    await attemptJobs(services);
    expect(await lastEmail()).toMatchObject({ status: "queued", cause: expect.stringContaining("again") });

    await attemptAfter(1);
    await tell("failed", first);
    await attemptAfter(60);
    expect(resend.accepted.map(({ text }) => text)).toEqual([first.text, first.text]);
    await tell("delivered", resend.accepted[1]);
    expect(await lastEmail()).toMatchObject({ status: "delivered", cause: null });
    expect(await allItsData()).not.toMatch(/reached_daily_quota|email\.bounced/);
    expect(logged()).toContain("reached_daily_quota");
  });

  it("may come before the answer to the request", async () => {
    resend.failWith("lost answer");
    await send();
    await tell("failed", resend.accepted[0]);
    await attemptAfter(1);
    expect(resend.accepted).toHaveLength(2);
    expect((await lastEmail()).status).toBe("sent");
  });

  it("time after time ends in a failure, which can be retried", async () => {
    const { id } = await sendInvoice(context, (await issue(context)).id, {});
    await services.db.$client`update emails set edition = ${MAX_EDITIONS - 2} where id = ${id}`;
    await attemptJobs(services);
    for (const index of [0, 1]) {
      await tell("failed", resend.accepted[index]);
      await attemptAfter(60);
    }
    expect((await lastEmail()).status).toBe("failed");
    await retryFailed();
    expect(resend.accepted).toHaveLength(3);
  });

  it("for an invalid recipient is a bounce", async () => {
    await send();
    await tell("failed", resend.accepted[0], "invalid_recipient");
    expect((await lastEmail()).status).toBe("bounced");
  });

  it("sends an account link and an invitation again too", async () => {
    await queueLinks();
    await attemptJobs(services);
    const firsts = resend.accepted.splice(0);
    for (const email of [...firsts, ...firsts]) await tell("failed", email);
    await attemptJobs(services);
    expect(resend.accepted).toEqual([]);
    const jobsSeenBy = async (standing) => (await listJobs({ ...context, standing }, { limit: 50 })).data;
    expect(await jobsSeenBy("admin")).toHaveLength(1);
    expect(await jobsSeenBy("member")).toEqual([]);
    await attemptAfter(1);
    const textsOf = (emails) => emails.map(({ text }) => text).sort();
    expect(resend.accepted).toHaveLength(2);
    expect(textsOf(resend.accepted)).toEqual(textsOf(firsts));
  });
});

describe("a payment before the retry", () => {
  async function sentAfterPayment(fault, optionsFor = () => ({})) {
    const { id } = await issue(context, { locale: "en" });
    await sendInvoice(context, id, optionsFor(await getInvoiceLetter(context, id)));
    resend.failWith(fault);
    await attemptJobs(services);
    await recordPayment(context, id, { amount: "100.00" });
    await attemptJobs(services);
    expect(resend.accepted).toHaveLength(1);
    expect(await lastEmail()).toMatchObject({ status: "sent", body: resend.accepted[0].text });
    return resend.accepted[0].text;
  }

  it("makes the usual letter ask for what is left", async () => {
    expect(await sentAfterPayment("wrong key")).toContain("€25.50");
  });

  it("does so too when a form sent the usual letter back", async () => {
    const asForm = ({ body }) => ({ body: body.replaceAll("\n", "\r\n") });
    expect(await sentAfterPayment("wrong key", asForm)).toContain("€25.50");
  });

  it("leaves the sender's own words alone", async () => {
    expect(await sentAfterPayment("wrong key", () => ({ body: "Please pay." }))).toBe("Please pay.");
  });

  it("changes nothing in a letter that may have gone", async () => {
    expect(await sentAfterPayment("lost answer")).not.toContain("€25.50");
  });
});

describe("through SMTP, a recipient that is put off", () => {
  const [to, busy, nobody] = ["to@example.com", "busy@example.com", "nobody@example.com"];
  const envelopes = () => smtp.received.map(({ envelope }) => envelope.rcptTo.map(({ address }) => address));

  beforeEach(() => {
    services.mailer = createSmtpMailer(readSettings(smtp.settings).mail);
    smtp.received.length = 0;
    smtp.replies = { [busy]: "450 4.2.0 Greylisted by operator-secret", [nobody]: "550 No such mailbox" };
  });

  it("gets the same message later, and nobody gets it twice", async () => {
    const id = await send({ to: [to], cc: [busy] });
    await recordPayment(context, id, { amount: "100.00" });
    await attemptJobs(services);
    expect(await lastEmail()).toMatchObject({
      status: "queued",
      cause: `This is still to go to ${busy}. It was sent to ${to}.`,
    });
    expect(await allItsData()).not.toContain("operator-secret");
    smtp.replies = {};
    await attemptJobs(services);
    expect(envelopes()).toEqual([[to], [busy]]);
    const [first, second] = smtp.received.map(({ mail }) => [mail.messageId, mail.to, mail.cc, mail.text]);
    expect(second).toEqual(first);
    expect(await lastEmail()).toMatchObject({ status: "sent", cause: null });
  });

  it("does not hide another's bounce", async () => {
    await send({ to: [to], cc: [busy, nobody] });
    smtp.replies = {};
    await attemptJobs(services);
    expect(envelopes()).toEqual([[to], [busy]]);
    expect(await lastEmail()).toMatchObject({
      status: "bounced",
      cause: `The mail server refused ${nobody}: “550 No such mailbox”. It was sent to the others.`,
    });
  });

  it("and then refused fails the email, which says who has it, and is retried for that one alone", async () => {
    await send({ to: [to], cc: [busy] });
    smtp.replies = { [busy]: "550 No such mailbox" };
    await attemptJobs(services);
    expect(await lastEmail()).toMatchObject({
      status: "failed",
      cause: expect.stringContaining(`It was sent to ${to}.`),
    });
    smtp.replies = {};
    await retryFailed();
    expect(envelopes()).toEqual([[to], [busy]]);
  });
});
