import { rmSync } from "node:fs";
import { test as base, expect } from "@playwright/test";
import { apiClient, createOrganization } from "../test/api-client";
import { startArve } from "../test/arve-process";
import { findBrowser } from "../test/find-browser";
import { payment, seller } from "../test/sample-invoice";
import { startResend } from "../test/stand-ins/resend-stand-in";

export { expect };

// The browser logs each refusal by the API, though the page goes on to show it as it should.
const REFUSAL = /the server responded with a status of 4(?!04)\d\d/;

async function serve(settings, use) {
  const server = await startArve(settings);
  await use(server);
  await server.stop();
  rmSync(server.settings.DATA_DIR, { recursive: true });
}

/** Runs on the production build. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  launchOptions: [async ({}, use) => use(await findBrowser()), { scope: "worker" }],

  /** With no configuration, as a newcomer would run it. */
  // eslint-disable-next-line no-empty-pattern
  server: [({}, use) => serve({}, use), { scope: "worker", timeout: 120_000 }],
  baseURL: ({ server }, use) => use(server.url),

  /** Fails the test on any breach of the CSP, console error or uncaught exception that it has not allowed. */
  faults: [
    async ({ context }, use) => {
      const seen = [];
      const allowed = [REFUSAL];
      context.on("console", (message) => message.type() === "error" && seen.push(message.text()));
      context.on("weberror", (failure) => seen.push(String(failure.error())));
      await context.addInitScript(() =>
        addEventListener("securitypolicyviolation", (event) =>
          console.error(`CSP: ${event.violatedDirective} ${event.blockedURI}`),
        ),
      );
      await use({ seen, allow: (...patterns) => allowed.push(...patterns) });
      expect(seen.filter((text) => !allowed.some((pattern) => pattern.test(text)))).toEqual([]);
    },
    { auto: true },
  ],

  /** Signs the page in as the owner of a new organization that has entered nothing, and gives its API. */
  newcomer: async ({ server, page }, use) => {
    const { apiKey, signInUrl } = await createOrganization(server.settings);
    await page.goto(signInUrl);
    await page.getByRole("button", { name: "Continue" }).click();
    await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
    await use(apiClient(server, apiKey));
  },

  /** The same, once the company is ready to issue invoices. */
  api: async ({ newcomer }, use) => {
    await newcomer("PATCH", "/organization", { seller, payment });
    await use(newcomer);
  },
});

/** Runs on a server of its own, which sends mail through a stand-in for Resend. */
export const testWithMail = test.extend({
  // eslint-disable-next-line no-empty-pattern
  resend: [async ({}, use) => use(await startResend()), { scope: "worker" }],
  server: [({ resend }, use) => serve(resend.settings, use), { scope: "worker", timeout: 120_000 }],
});

/** Opens a page and waits until it answers to input. */
export async function open(page, path) {
  await page.goto(path);
  await expect(page.getByRole("status", { name: "Loading" })).toBeHidden();
  await page.waitForLoadState("networkidle");
}

/** Fills fields by their exact labels. */
export async function fill(scope, values) {
  for (const [label, value] of Object.entries(values)) {
    const control = scope.getByLabel(label, { exact: true }).filter({ visible: true });
    if (await control.evaluate((element) => element.tagName === "SELECT")) await control.selectOption(value);
    else await control.fill(value);
  }
}

export function press(scope, name) {
  const exactly = { name, exact: true };
  return scope.getByRole("button", exactly).or(scope.getByRole("link", exactly)).first().click();
}

export async function downloadFrom(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return {
    filename: download.suggestedFilename(),
    bytes: Buffer.concat(await (await download.createReadStream()).toArray()),
  };
}
