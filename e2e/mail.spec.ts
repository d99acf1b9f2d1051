import { issueOver } from "../test/api-client";
import { runArve } from "../test/arve-process";
import { seller } from "../test/sample-invoice";
import { expect, fill, open, press, test, testWithMail } from "./fixtures";
import { inspect, inspectPages } from "./inspect";

test("with no provider, mail stays in the outbox, and the operator makes account links", async ({
  page,
  api,
  server,
}) => {
  await open(page, `/invoices/${(await issueOver(api)).id}`);
  await press(page, "Send");
  await fill(page, { To: "" });
  await press(page, "Keep in the outbox");
  await expect(page.getByLabel("To", { exact: true })).toHaveAccessibleDescription(/Give an address/);
  await fill(page, { To: "books@example.com" });
  await press(page, "Keep in the outbox");
  await expect(page.getByLabel("Timeline")).toContainText("not sent");
  await press(page, "Outbox");
  await expect(page.getByRole("table")).toContainText("Not sent");
  await inspect(page, "outbox");

  const email = await page.locator("aside form p").last().innerText();
  await press(page, "Sign out");
  await press(page, "No password, or forgot it?");
  await expect(page).toHaveURL("/sign-in/email");
  await fill(page, { Email: email });
  await press(page, "Email me a link");
  await expect(page.getByText("This server sends no mail.")).toBeVisible();
  await inspect(page, "link-request");

  await open(
    page,
    (await runArve(["user", "link", "--email", email, "--purpose", "reset-password"], server.settings))
      .stdout,
  );
  await fill(page, { "New password": "a long enough phrase" });
  await press(page, "Continue");
  await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
});

testWithMail(
  "a newcomer confirms their address, sends an invoice, retries a failure and sees it bounce",
  async ({ page, server, resend }) => {
    const Email = "owner@koivukivi.example";
    const mailedLink = async (subject) => {
      await expect.poll(() => resend.accepted.at(-1)?.subject).toContain(subject);
      return /http\S+/.exec(resend.accepted.at(-1).text)[0];
    };
    const api = async (method, path, data) => ({
      body: await (
        await page.request.fetch(`/api/v1${path}`, { method, data, headers: { origin: server.url } })
      ).json(),
    });

    await open(page, "/sign-up");
    await fill(page, {
      "Your name": "Test Owner",
      Email,
      Password: "a long enough phrase",
      "Company name": seller.name,
      Country: "Finland",
    });
    await press(page, "Create account");
    await expect(page.getByText("first open the link that was sent")).toBeVisible();
    await inspect(page, "unverified");
    await open(page, await mailedLink("Confirm your address"));
    await press(page, "Continue");
    await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
    await expect(page.getByText("first open the link that was sent")).toBeHidden();

    await api("PATCH", "/organization", { seller });
    const invoicePath = `/invoices/${(await issueOver(api, { locale: "uk" })).id}`;
    await open(page, invoicePath);
    resend.failWith("bad address");
    await press(page, "Send");
    await expect(page.getByLabel("Subject")).toHaveValue(/^Рахунок/);
    await inspect(page, "send");
    await fill(page, { Subject: "Рахунок за березень" });
    await press(page, "Send the email");
    await expect(page.getByText("Sending an email failed.")).toBeVisible();
    await inspectPages(page, { "failed-job": "/outbox/jobs" });
    await expect(page.getByText("Invalid `to` field.")).toBeVisible();
    await press(page, "Retry");
    await expect(page.getByText("All is done")).toBeVisible();

    const sent = resend.accepted.at(-1);
    expect(sent.subject).toBe("Рахунок за березень");
    const hook = resend.webhook("email.bounced", sent, { bounce: { message: "No such mailbox." } });
    expect((await fetch(`${server.url}/api/webhooks/resend`, hook)).status).toBe(204);
    await open(page, invoicePath);
    await expect(page.getByLabel("Timeline")).toContainText(
      /Issued.*Archived.*failed.*sent.*bounced.*No such mailbox/s,
    );
    await inspect(page, "bounced");

    await press(page, "Sign out");
    await expect(page).toHaveURL("/sign-in");
    await open(page, "/sign-in/email");
    await fill(page, { Email });
    await press(page, "Email me a link");
    await open(page, await mailedLink("Sign in"));
    await press(page, "Continue");
    await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
    const mailbox = await page.context().newPage();
    await mailbox.setContent(sent.html);
    await inspect(mailbox, "email");
  },
);
