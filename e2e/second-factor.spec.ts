import { randomUUID } from "node:crypto";
import jsQR from "jsqr";
import { URI } from "otpauth";
import sharp from "sharp";
import { createOrganization } from "../test/api-client";
import { runArve } from "../test/arve-process";
import { downloadFrom, expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

const Password = "a long enough phrase";

const expectDashboard = (page) => expect(page.getByRole("link", { name: "Invoices" }).first()).toBeVisible();

/** Reads the QR code off the screen, as a phone would. */
async function scan(page) {
  const picture = await page.getByRole("img", { name: "QR code" }).screenshot();
  const { data, info } = await sharp(picture).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return URI.parse(jsQR(new Uint8ClampedArray(data), info.width, info.height).data);
}

async function turnOn(page, app) {
  await fill(page, { Code: app.generate() });
  await press(page, "Turn on");
  const codes = page.getByRole("list", { name: "Recovery codes" }).getByRole("listitem");
  await expect(codes).toHaveCount(10);
  return codes.allTextContents();
}

async function expectAskedForCode(page) {
  await expect(page.getByLabel("Code", { exact: true })).toBeFocused();
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
}

async function invite(page, Email) {
  await open(page, "/settings/team");
  await press(page, "Invite someone");
  await fill(page, { Email });
  await press(page, "Invite");
  return page.getByLabel("Invitation link").inputValue();
}

test("an owner requires a second factor, and a member sets one up, uses it and loses it", async ({
  page,
  api,
  browser,
  server,
}) => {
  const Email = `${randomUUID().slice(0, 8)}@example.com`;
  const theirs = await browser.newContext({ baseURL: server.url });
  const member = await theirs.newPage();
  const user = async (...args) =>
    (await runArve(["user", ...args, "--email", Email], server.settings)).stdout;
  let app, recoveryCodes;

  /** With the form filled in, it asks for a code, lets no one in meanwhile, and lets them in with one. */
  async function enterWith(button, Code) {
    await theirs.clearCookies();
    await press(member, button);
    await expectAskedForCode(member);
    expect((await member.request.get("/api/v1/organization")).status()).toBe(401);
    await fill(member, { Code });
    await press(member, button);
    await expectDashboard(member);
  }

  await test.step("the member joins while it is optional", async () => {
    await open(member, await invite(page, Email));
    await fill(member, { "Your name": "Mari Member", Password });
    await press(member, "Join");
    await expectDashboard(member);
  });

  await test.step("the owner turns on their own, and requires it", async () => {
    await open(page, "/settings/team");
    await press(page, "turn on your own");
    await press(page, "Set up");
    const ownersApp = await scan(page);
    await expect(page.getByLabel("Setup key")).toHaveValue(ownersApp.secret.base32);
    await inspect(page, "second-factor-setup");
    const codes = await turnOn(page, ownersApp);
    expect((await downloadFrom(page, "Download")).bytes.toString().trim().split("\n")).toEqual(codes);
    await inspect(page, "second-factor-recovery-codes");
    await press(page, "I have saved them");
    await expect(page.getByText("Recovery codes left: 10")).toBeVisible();

    await press(page, "New recovery codes");
    await fill(page, { Code: codes[0] });
    await press(page, "Make new codes");
    await expect(page.getByRole("list", { name: "Recovery codes" })).not.toContainText(codes[1]);

    await open(page, "/settings/team");
    await press(page, "Require it");
    await press(page, "Require");
    await expect(page.getByText("Required", { exact: true })).toBeVisible();
    await expect(page.getByRole("row", { name: "Mari Member" })).toContainText("Off");
    await inspect(page, "second-factor-team");
    expect((await api("GET", "/organization")).body.requiresSecondFactor).toBe(true);
  });

  await test.step("the member's open session sees nothing until they have one", async () => {
    expect((await member.request.get("/api/v1/invoices")).status()).toBe(403);
    await open(member, "/invoices");
    await expect(member).toHaveURL("/second-factor");
    await fill(member, { "Your password": Password });
    await press(member, "Set up");
    app = await scan(member);
    expect([app.issuer, app.label]).toEqual(["Arve", Email]);
    await inspect(member, "second-factor-required");
    recoveryCodes = await turnOn(member, app);
    await press(member, "I have saved them");
    await expectDashboard(member);
  });

  await test.step("the password, a sign-in link, a reset and an invitation each ask for a code", async () => {
    await press(member, "Sign out");
    await expect(member).toHaveURL("/sign-in");
    await fill(member, { Email, Password });
    // The next code, since this one turned the second factor on.
    await enterWith("Sign in", app.generate({ timestamp: Date.now() + 30_000 }));

    await open(member, await user("link"));
    await enterWith("Continue", recoveryCodes[0]);

    await open(member, await user("link", "--purpose", "reset-password"));
    await fill(member, { "New password": Password });
    await enterWith("Continue", recoveryCodes[1]);

    await open(page, (await createOrganization(server.settings)).signInUrl);
    await press(page, "Continue");
    await expectDashboard(page);
    await theirs.clearCookies();
    await open(member, await invite(page, Email));
    await fill(member, { Password });
    await enterWith("Join", recoveryCodes[2]);
  });

  await test.step("a used code is refused, and the operator helps once all are lost", async () => {
    await press(member, "Sign out");
    await expect(member).toHaveURL("/sign-in");
    await fill(member, { Email, Password });
    await press(member, "Sign in");
    await expectAskedForCode(member);
    await fill(member, { Code: recoveryCodes[0] });
    await press(member, "Sign in");
    await expect(member.getByText("This recovery code is wrong, or has been used.")).toBeVisible();
    await inspect(member, "second-factor-sign-in");

    expect(await user("reset-second-factor")).toContain("has no second factor now");
    await open(member, "/sign-in");
    await fill(member, { Email, Password });
    await press(member, "Sign in");
    await expectDashboard(member);
  });
  await theirs.close();
});
