import { once } from "node:events";
import { simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { afterAll } from "vitest";

/** A real SMTP server. `replies` holds its refusals, such as "550 No such mailbox", by AUTH, MAIL, DATA or a recipient. */
export async function startSmtp() {
  const smtp = { received: [], replies: {} };
  const refusal = (reply) =>
    reply && Object.assign(new Error(reply.slice(4)), { responseCode: Number(reply.slice(0, 3)) });

  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onAuth: ({ password }, _session, done) =>
      done(refusal(password === "p@ss" ? smtp.replies.AUTH : "535 Wrong password"), { user: "arve" }),
    onMailFrom: (_from, _session, done) => done(refusal(smtp.replies.MAIL)),
    onRcptTo: ({ address }, _session, done) => done(refusal(smtp.replies[address])),
    async onData(stream, { envelope }, done) {
      const mail = await simpleParser(stream);
      if (!smtp.replies.DATA) smtp.received.push({ mail, envelope });
      done(refusal(smtp.replies.DATA));
    },
  });
  const listener = server.listen(0, "127.0.0.1");
  await once(listener, "listening");
  afterAll(() => new Promise((resolve) => server.close(resolve)));

  const SMTP_URL = `smtp://arve:p%40ss@127.0.0.1:${listener.address().port}`;
  return Object.assign(smtp, { settings: { SMTP_URL, MAIL_FROM: "billing@arve.example" } });
}
