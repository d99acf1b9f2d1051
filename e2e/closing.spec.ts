import { unzipSync } from "fflate";
import { issueOver } from "../test/api-client";
import { runArve } from "../test/arve-process";
import { downloadFrom, expect, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("a suspension is explained, and an owner closes the organization with its data in hand", async ({
  page,
  api,
  server,
}) => {
  const invoice = await issueOver(api);
  const { url } = (await api("PUT", `/invoices/${invoice.id}/link`)).body;
  const { id } = (await api("GET", "/organization")).body;

  await runArve(
    ["org", "suspend", id, "--reason", "Unpaid fees. Write to ops@example.com."],
    server.settings,
  );
  await open(page, `/invoices/${invoice.id}`);
  await expect(page.getByText("Unpaid fees. Write to ops@example.com.")).toBeVisible();
  await expect(page.getByRole("button", { name: "Record a payment" })).toBeHidden();
  await inspect(page, "suspended");
  await open(page, "/invoices/new");
  await expect(page.getByText("This organization is suspended.")).toBeVisible();
  await open(page, "/settings/api-keys");
  await expect(page.getByRole("button", { name: "Revoke" })).toBeVisible();
  await expect(page.getByRole("button", { name: "New key" })).toBeHidden();
  await open(page, "/settings/team");
  await expect(page.getByRole("button", { name: "Leave the organization" })).toBeVisible();
  await expect(page.getByRole("button", { name: /^Change the role|^Invite someone/ })).toHaveCount(0);
  await expect(page.getByText("To require it")).toBeHidden();
  await inspect(page, "suspended-team");
  await open(page, url);
  await expect(page.getByText("This invoice is not available at the moment")).toBeVisible();
  await runArve(["org", "resume", id], server.settings);
  await open(page, `/invoices/${invoice.id}`);
  await expect(page.getByRole("button", { name: "Record a payment" })).toBeVisible();

  await open(page, "/settings/data");
  await press(page, "Close the organization");
  await expect(page.getByText("You must still keep your invoices.")).toBeVisible();
  await expect(page.getByRole("button", { name: "Close for everyone" })).toBeDisabled();
  await inspect(page, "closing");
  const { bytes } = await downloadFrom(page, "Download everything first");
  expect(Object.keys(unzipSync(bytes)).filter((name) => name.endsWith(".pdf"))).toHaveLength(1);
  await page.getByLabel("I understand that keeping the invoices remains our duty").check();
  await press(page, "Close for everyone");
  await expect(page.getByText("This organization is closed.")).toBeVisible();
  await expect(page.getByRole("dialog")).toBeHidden();
  await inspect(page, "closed");
  expect((await downloadFrom(page, "Download everything")).filename).toMatch(/\.zip$/);
});
