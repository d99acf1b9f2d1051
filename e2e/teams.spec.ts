import { randomUUID } from "node:crypto";
import { issueOver } from "../test/api-client";
import { seller } from "../test/sample-invoice";
import { expect, fill, open, press, test } from "./fixtures";
import { inspect, inspectPages } from "./inspect";

const password = "a long enough password";

async function invite(page, email, role) {
  await open(page, "/settings/team");
  await press(page, "Invite someone");
  await fill(page, { Email: email, Role: role });
  await press(page, "Invite");
  return page.getByLabel("Invitation link").inputValue();
}

test("an accountant is invited, promoted, works in two organizations and is removed", async ({
  page,
  api,
  browser,
  server,
}) => {
  const invoice = await issueOver(api);
  const email = `${randomUUID().slice(0, 8)}@example.com`;
  const theirs = await browser.newContext({ baseURL: server.url });
  const guest = await theirs.newPage();
  const button = (name) => guest.getByRole("button", { name, exact: true });

  await test.step("joins by the link, which works once", async () => {
    const link = await invite(page, email, "accountant");
    await inspect(page, "invitation-made");
    await open(guest, link);
    await inspect(guest, "invitation");
    await fill(guest, { "Your name": "Олена Коваль", Password: password });
    await press(guest, "Join");
    await expect(button(seller.name)).toBeVisible();
    await open(page, link);
    await expect(page.getByText("This invitation is no longer open")).toBeVisible();
  });

  await test.step("sees everything, and is offered no change", async () => {
    await open(guest, `/invoices/${invoice.id}`);
    await expect(button("Download PDF")).toBeVisible();
    await expect(guest.getByRole("button", { name: /^(Send|Record|Credit|Duplicate)/ })).toHaveCount(0);
    await open(guest, "/invoices/new");
    await expect(guest.getByText("Your role does not allow this")).toBeVisible();
    await open(guest, "/settings");
    await expect(guest.getByLabel("IBAN")).toBeDisabled();
    await inspect(guest, "settings-read-only");
  });

  await test.step("becomes an admin at once", async () => {
    await invite(page, "someone.else@example.com", "member");
    await open(page, "/settings/team");
    await press(page, "Change the role of Олена Коваль");
    await fill(page.getByRole("dialog"), { Role: "admin" });
    await press(page, "Save");
    await expect(page.getByRole("row", { name: /Олена Коваль.*Admin/ })).toBeVisible();
    await inspect(page, "team");
    await open(guest, "/settings");
    await fill(guest, { City: "Espoo" });
  });

  await test.step("a tab left open does not write into the organization that another made", async () => {
    const second = await theirs.newPage();
    await open(second, "/settings");
    await press(second, seller.name);
    await second.getByRole("menuitem", { name: "New organization" }).click();
    await fill(second, { "Company name": "Коваль і партнери", Country: "UA" });
    await press(second, "Create organization");
    await press(second, "Коваль і партнери");
    await inspect(second, "switcher");
    await second.close();

    await expect(button("Switch back")).toBeVisible();
    await inspect(guest, "stale-tab");
    const [refused] = await Promise.all([
      guest.waitForResponse("**/api/v1/organization"),
      guest.getByLabel("City").evaluate((input) => input.form.requestSubmit()),
    ]);
    expect(refused.status()).toBe(409);
    await press(guest, "Switch back");
    await press(guest, "Save");
    await expect(guest.getByText("Saved", { exact: true })).toBeVisible();
    expect((await api("GET", "/organization")).body.seller.address.city).toBe("Espoo");
  });

  await test.step("invites the first owner, who joins with the account that they have, and then leaves", async () => {
    const [owner] = (await api("GET", "/members")).body.data;
    await press(guest, seller.name);
    await guest.getByRole("menuitemradio", { name: "Коваль і партнери" }).click();
    await expect(button("Коваль і партнери")).toBeVisible();
    await open(page, await invite(guest, owner.email, "owner"));
    await press(page, "Join");
    await expect(page.getByRole("button", { name: "Коваль і партнери" })).toBeVisible();
    await open(guest, "/settings/team");
    await press(guest, "Leave the organization");
    await press(guest, "Leave");
    await expect(button(seller.name)).toBeVisible();
  });

  await test.step("is removed from the last organization, and the log tells it all", async () => {
    await press(page, "Коваль і партнери");
    await page.getByRole("menuitemradio", { name: seller.name }).click();
    await expect(page.getByRole("button", { name: seller.name })).toBeVisible();
    await open(page, "/settings/team");
    await press(page, "Remove Олена Коваль");
    await press(page, "Remove");
    await expect(page.getByRole("dialog")).toBeHidden();
    await press(guest, "Customers");
    await expect(guest.getByRole("heading", { name: "You are in no organization" })).toBeVisible();
    await inspect(guest, "no-organization");

    await inspectPages(page, { "audit-log": "/settings/audit-log" });
    await fill(page, { About: "member" });
    await expect(page.getByRole("cell")).toHaveText([
      /Олена Коваль removed from the team/,
      /Олена Коваль changed from accountant to admin/,
      /Олена Коваль joined as accountant/,
    ]);
  });
  await theirs.close();
});
