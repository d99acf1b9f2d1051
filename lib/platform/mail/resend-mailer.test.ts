import { expect, it } from "vitest";
import { readSettings } from "@/lib/platform/settings/settings";
import { refusalOf } from "@/test/refusal";
import { startResend } from "@/test/stand-ins/resend-stand-in";
import { composeMessage } from "./compose-message";
import { createResendMailer } from "./resend-mailer";

const resend = await startResend();
const mailer = createResendMailer(readSettings(resend.settings).mail);
const letter = { senderName: "Oy", to: ["a@example.com"], cc: [], locale: "en", subject: "Hi", body: "Hi" };
const send = async (id, changes) => mailer.send(await composeMessage(id, { ...letter, ...changes }));

it("gives Resend each domain in ASCII", async () => {
  await send("eml_1", { to: ["Info@müller.example"], cc: ["b@приклад.example"], replyTo: "c@väinö.example" });
  expect(resend.accepted.at(-1)).toMatchObject({
    to: ["Info@xn--mller-kva.example"],
    cc: ["b@xn--80aikifvh.example"],
    reply_to: expect.stringMatching(/^c@xn--[a-z\d-]+\.example$/),
  });
});

it("says that a message which has changed since an earlier attempt may have gone", async () => {
  await send("eml_2");
  expect(await refusalOf(send("eml_2", { body: "In a new template" }))).toMatchObject({
    retryable: false,
    message: expect.stringContaining("may have gone through"),
  });
});

it("waits an hour when the day's quota is used up", async () => {
  resend.failWith("day's quota");
  await expect(send("eml_3")).rejects.toMatchObject({ code: "rate_limited", retryAfterSeconds: 3600 });
});

it("holds other messages back when Resend says that it takes no more this second", async () => {
  resend.failWith("full window");
  const start = performance.now();
  await expect(send("eml_4")).rejects.toMatchObject({ code: "rate_limited" });
  await send("eml_5");
  expect(performance.now() - start).toBeGreaterThan(990);
});
