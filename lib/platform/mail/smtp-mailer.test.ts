import { beforeEach, expect, it } from "vitest";
import { freePort } from "@/test/arve-process";
import { refusalOf } from "@/test/refusal";
import { startSmtp } from "@/test/stand-ins/smtp-server";
import { composeMessage } from "./compose-message";
import { isSurelyUnsent } from "./mailer";
import { createSmtpMailer } from "./smtp-mailer";

const smtp = await startSmtp();
const { received } = smtp;
beforeEach(() => void (smtp.replies = {}));

const file = {
  bytes: Buffer.from([0, 255, 13, 10, 46]),
  filename: "Рахунок 1.pdf",
  contentType: "application/pdf",
};

async function send(changes, url = smtp.settings.SMTP_URL) {
  const letter = {
    senderName: 'ТОВ "Світанок"\r\nBcc: spy@example.com',
    to: ["buyer@example.com"],
    cc: [],
    replyTo: "seller@example.com",
    locale: "uk",
    subject: "Рахунок 1",
    body: "Добрий день",
    ...changes,
  };
  return createSmtpMailer({ provider: "smtp", url, from: "billing@arve.example" }).send(
    await composeMessage("eml_1", letter, [file]),
  );
}

it("delivers text, HTML and the very bytes, to the named recipients alone", async () => {
  await send({ cc: ["copy@example.com"] });
  const [{ mail, envelope }] = received;
  expect(envelope.rcptTo.map(({ address }) => address)).toEqual(["buyer@example.com", "copy@example.com"]);
  expect(mail.from.value).toEqual([
    { name: 'ТОВ "Світанок" Bcc: spy@example.com', address: "billing@arve.example" },
  ]);
  expect(mail).toMatchObject({
    subject: "Рахунок 1",
    text: "Добрий день",
    messageId: "<eml_1@arve.example>",
    replyTo: { text: "seller@example.com" },
  });
  expect(mail.html).toContain("<p>Добрий день</p>");
  expect(mail.attachments).toMatchObject([{ filename: file.filename, content: file.bytes }]);
});

it.each([
  "550 No such mailbox",
  "550 5.1.1 <buyer@example.com>: Recipient address rejected: User unknown in relay recipient table",
  "552 5.2.2 The mailbox is over its quota",
  "550 5.4.1 Recipient address rejected: Access denied",
  "553 5.1.3 Not a valid address",
])("the recipient's own “%s” is final, and is quoted", async (reply) => {
  smtp.replies = { "buyer@example.com": reply };
  expect(await refusalOf(send())).toMatchObject({
    retryable: false,
    message: `The mail server refused buyer@example.com: “${reply}”.`,
  });
});

it.each([
  ["AUTH", "535 5.7.8 Wrong password for operator-secret", "unavailable"],
  ["AUTH", "454 4.7.0 Too many logins by operator-secret", "unavailable"],
  ["MAIL", "530 5.7.0 operator-secret must sign in", "unavailable"],
  ["MAIL", "550 5.4.5 operator-secret has sent enough today", "rate_limited"],
  ["buyer@example.com", "550 5.4.5 operator-secret has sent enough today", "rate_limited"],
  ["buyer@example.com", "554 5.7.1 Access denied to operator-secret", "unavailable"],
  ["buyer@example.com", "550 Relay not permitted for operator-secret", "unavailable"],
  ["buyer@example.com", "550 5.1.0 <operator-secret>: Sender address rejected", "unavailable"],
  ["buyer@example.com", "553 5.1.8 operator-secret has no such domain", "unavailable"],
  ["buyer@example.com", "452 4.2.2 Over quota at operator-secret", "unavailable"],
  ["buyer@example.com", "550 operator-secret says no", "mail_refused"],
  ["DATA", "550 5.4.5 operator-secret has sent enough today", "rate_limited"],
  ["DATA", "454 operator-secret: Daily message quota exceeded", "rate_limited"],
  ["DATA", "554 Message rejected: operator-secret is not verified", "unavailable"],
  ["DATA", "552 5.3.4 Too large for operator-secret", "mail_refused"],
])("at %s, “%s” is %s, and its words are kept for the log", async (stage, reply, code) => {
  smtp.replies = { [stage]: reply };
  const error = await send().catch((thrown) => thrown);
  expect(error).toMatchObject({
    code,
    message: expect.not.stringContaining("operator-secret"),
    cause: { message: expect.stringContaining(reply) },
  });
  expect(isSurelyUnsent(error)).toBe(true);
});

it("a server that cannot be reached is tried again", async () => {
  expect((await refusalOf(send({}, `smtp://127.0.0.1:${await freePort()}`))).retryable).toBe(true);
});

it("a recipient that is put off is tried again, though the last one is refused for good", async () => {
  smtp.replies = { "buyer@example.com": "450 Try later", "nobody@example.com": "550 No such mailbox" };
  expect((await refusalOf(send({ cc: ["nobody@example.com"] }))).retryable).toBe(true);
});
