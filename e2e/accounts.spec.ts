import { randomUUID } from "node:crypto";
import { apiClient, createOrganization } from "../test/api-client";
import { runArve } from "../test/arve-process";
import { expect, fill, open, press, test } from "./fixtures";

const Password = "a long enough phrase";

async function signUp(page) {
  const Email = `${randomUUID()}@example.com`;
  await open(page, "/sign-up");
  await fill(page, {
    "Your name": "Test Owner",
    Email,
    Password,
    "Company name": "Proov OÜ",
    Country: "Estonia",
  });
  await press(page, "Create account");
  await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
  return Email;
}

async function signIn(page, values) {
  await fill(page, values);
  const answered = page.waitForResponse((response) => response.request().method() === "POST");
  await press(page, "Sign in");
  await answered;
  await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
}

test("a refused sign-up names the field and keeps what was typed", async ({ page }) => {
  await open(page, "/sign-up");
  await fill(page, { "Your name": "Test Owner", Email: "owner@example.com", Password: "short" });
  await press(page, "Create account");
  await expect(page.getByLabel("Password")).toHaveAccessibleDescription("Use at least 10 characters.");
  await expect(page.getByLabel("Password")).toBeFocused();
  await expect(page.getByLabel("Your name")).toHaveValue("Test Owner");
});

test("signing out ends the session itself, and signing in starts another", async ({ page, context }) => {
  const Email = await signUp(page);
  const cookies = await context.cookies();
  await press(page, "Sign out");
  await expect(page).toHaveURL("/sign-in");
  await context.addCookies(cookies);
  await open(page, "/customers");
  await expect(page).toHaveURL("/sign-in");

  await signIn(page, { Email: Email.toUpperCase(), Password });
  await expect(page.getByText("Proov OÜ")).toBeVisible();
});

test("guessing a password is throttled, and a reset still lets its owner in", async ({ page, server }) => {
  const Email = await signUp(page);
  await press(page, "Sign out");
  await expect(page).toHaveURL("/sign-in");
  for (let guess = 0; guess < 10; guess++) await signIn(page, { Email, Password: `guess number ${guess}` });
  await expect(page.getByText("The email address or the password is wrong.")).toBeVisible();
  await signIn(page, { Email, Password });
  await expect(page.getByText("Too many wrong passwords")).toBeVisible();

  const { stdout: link } = await runArve(
    ["user", "link", "--email", Email, "--purpose", "reset-password"],
    server.settings,
  );
  await open(page, link);
  await fill(page, { "New password": "another long phrase" });
  await press(page, "Continue");
  await expect(page.getByRole("button", { name: "Sign out" })).toBeVisible();
});

test("a sign-in link works once", async ({ page, server }) => {
  const { signInUrl } = await createOrganization(server.settings);
  await open(page, signInUrl);
  await press(page, "Continue");
  await press(page, "Sign out");
  await expect(page).toHaveURL("/sign-in");
  await open(page, signInUrl);
  await press(page, "Continue");
  await expect(page.getByText("This link has expired or has been used.")).toBeVisible();
});

test("a new password needs the old one", async ({ page }) => {
  await signUp(page);
  await open(page, "/settings/account");
  await fill(page, { "Current password": "not the password", "New password": "another long phrase" });
  await press(page, "Set password");
  await expect(page.getByText("This is not your current password.")).toBeVisible();
  await fill(page, { "Current password": Password });
  await press(page, "Set password");
  await expect(page.getByText("Your password is set")).toBeVisible();
});

test("an API key is shown once, works, and stops when revoked", async ({ page, server }) => {
  await signUp(page);
  await open(page, "/settings/api-keys");
  await press(page, "New key");
  await fill(page, { Name: "Web shop" });
  await press(page, "Make the key");
  const key = await page.getByRole("textbox", { name: "API key" }).inputValue();
  const statusOfCall = async () => (await apiClient(server, key)("GET", "/organization")).status;
  expect(await statusOfCall()).toBe(200);

  await open(page, "/settings/api-keys");
  expect(await page.content()).not.toContain(key);
  await press(page, "Revoke");
  await press(page, "Revoke the key");
  await expect(page.getByText("Revoked")).toBeVisible();
  expect(await statusOfCall()).toBe(401);
});
