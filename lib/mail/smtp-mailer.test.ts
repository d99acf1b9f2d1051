import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll, expect, it } from "vitest";
import { freePort } from "@/test/arve-process";
import { refusalOf } from "@/test/refusal";
import { composeMessage } from "./compose-message";
import { createSmtpMailer } from "./smtp-mailer";

const REPLIES = { "nobody@example.com": [550, "No such mailbox"], "busy@example.com": [451, "Try later"] };
const reply = ([responseCode, text]) => Object.assign(new Error(text), { responseCode });

const received = [];
const server = new SMTPServer({
  disabledCommands: ["STARTTLS"],
  disableReverseLookup: true,
  onAuth: ({ password }, _session, done) =>
    password === "p@ss" ? done(null, { user: "arve" }) : done(reply([535, "Wrong password"])),
  onRcptTo: ({ address }, _session, done) => done(REPLIES[address] && reply(REPLIES[address])),
  onData: (stream, { envelope }, done) =>
    simpleParser(stream).then((mail) => (received.push({ mail, envelope }), done())),
});
const port = await freePort();
await new Promise((resolve) => server.listen(port, "127.0.0.1", resolve));
afterAll(() => new Promise((resolve) => server.close(resolve)));

const file = {
  bytes: Buffer.from([0, 255, 13, 10, 46]),
  filename: "Рахунок 1.pdf",
  contentType: "application/pdf",
};

async function send(changes, url = `smtp://arve:p%40ss@127.0.0.1:${port}`) {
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

it("tells a final refusal from a passing one", async () => {
  expect(await refusalOf(send({ to: ["nobody@example.com"] }))).toMatchObject({
    retryable: false,
    message: "The mail server answered: 550 No such mailbox",
  });
  expect((await refusalOf(send({}, `smtp://arve:wrong@127.0.0.1:${port}`))).retryable).toBe(false);
  expect((await refusalOf(send({ to: ["busy@example.com"] }))).retryable).toBe(true);
  expect((await refusalOf(send({}, `smtp://127.0.0.1:${await freePort()}`))).retryable).toBe(true);
});

it("says so when only some recipients are refused", async () => {
  const { partlyRefused } = await send({ to: ["nobody@example.com"], cc: ["copy@example.com"] });
  expect(partlyRefused).toContain("nobody@example.com");
});
