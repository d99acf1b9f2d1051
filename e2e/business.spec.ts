import { apiClient, draftOver, issueOver } from "../test/api-client";
import { runArve } from "../test/arve-process";
import { readPdf } from "../test/read-pdf";
import { buyer, line } from "../test/sample-invoice";
import { downloadFrom, expect, fill, open, press, test, testWithMail } from "./fixtures";
import { inspect, inspectPages } from "./inspect";

testWithMail(
  "the demo fills the overview and the list, is marked, and sends no mail",
  async ({ page, server, resend }) => {
    const { signInUrl, apiKey } = JSON.parse((await runArve(["demo", "--json"], server.settings)).stdout);
    const api = apiClient(server, apiKey);
    await open(page, signInUrl);
    await press(page, "Continue");
    await expect(page.getByText("This is sample data")).toBeVisible();
    await expect(page.getByRole("list", { name: "Revenue in EUR" }).getByRole("listitem")).toHaveCount(12);
    await inspect(page, "overview");

    const { currencies } = (await api("GET", "/overview")).body;
    const rows = page.getByRole("table").locator("tbody tr");
    await page.getByRole("heading", { name: "Overdue" }).click();
    await expect(rows).toHaveCount(currencies.reduce((total, { overdue }) => total + overdue.count, 0));

    await open(page, "/invoices");
    await page.getByRole("combobox", { name: "Customer" }).fill("outfit");
    await page.getByRole("option", { name: "Outfitters" }).click();
    await expect(page).toHaveURL(/customerId=/);
    await fill(page, { Currency: "USD" });
    await expect(page).toHaveURL(/currency=USD/);
    await press(page, "Total");
    await expect(page).toHaveURL(/sort=total/);
    await expect(rows.filter({ hasNotText: "USD" })).toHaveCount(0);
    await fill(page, { From: "2999-01-01" });
    await expect(page.getByText("Nothing matches")).toBeVisible();
    await inspectPages(page, { recurring: "/recurring" });

    const [{ id }] = (await api("GET", "/invoices?status=issued")).body.data;
    const before = resend.requests;
    expect((await api("POST", `/invoices/${id}/send`)).body.status).toBe("not_sent");
    expect(resend.requests).toBe(before);
  },
);

test("many are finalized, sent, zipped and merged at once, and a refusal stops no other", async ({
  page,
  api,
}) => {
  await inspectPages(page, { checklist: "/", "recurring-empty": "/recurring" });
  await draftOver(api);
  await draftOver(api, { buyer: { name: "No Street Ltd", address: { country: "IE" } } });
  await draftOver(api, { buyer: { ...buyer, name: "Third Oy" }, lines: [line({ vat: { rate: "2.55" } })] });
  await open(page, "/invoices");
  await page.getByLabel("Select all").check();
  const selection = page.getByLabel("Selection");
  await press(selection, "Finalize");
  await expect(page.getByRole("dialog")).toContainText("Third Oy, 102.55 EUR: 2.55% is not a VAT rate");
  await press(page.getByRole("dialog"), "Finalize");
  await expect(selection).toContainText(/2 of 3 finalized.*No Street Ltd.*street address/s);
  await expect(page.getByRole("row", { name: "Third Oy" })).toContainText("0002");
  await inspect(page, "selection");

  await press(selection, "Send");
  await press(page.getByRole("dialog"), "Send");
  await expect(selection).toContainText("2 of 2 kept in the outbox");
  const zip = (await downloadFrom(page, "Zip")).bytes.toString("latin1");
  expect(new Set(zip.match(/\d{4}-000\d\.pdf/g)).size).toBe(2);
  await press(selection, "Merge");
  await expect(page).toHaveURL(/\/reports\/rep_/);
});

test("a customer sees their invoice in their language, until the link is revoked", async ({
  page,
  api,
  browser,
  faults,
}) => {
  faults.allow(/status of 404/);
  const { id, payment } = await issueOver(api, { locale: "uk" });
  await api("POST", `/invoices/${id}/payments`, { amount: "25.50", note: "A private remark" });
  await open(page, `/invoices/${id}`);
  await press(page, "Make a link");
  const url = await page.getByLabel("Link to the customer's page").inputValue();
  expect((await api("POST", `/invoices/${id}/send`)).body.link.url).toBe(url);

  const stranger = await (await browser.newContext()).newPage();
  await stranger.goto(url);
  await expect(stranger.getByRole("main")).toContainText(/Рахунок.*100,00.*FI21 1234 5600 0007 85/s);
  await expect(stranger.getByText(payment.reference)).toBeVisible();
  expect(await stranger.content()).not.toContain("A private remark");
  expect((await readPdf((await downloadFrom(stranger, /PDF/)).bytes)).text).toContain(buyer.name);
  expect((await downloadFrom(stranger, /XML/)).bytes.toString()).toContain(buyer.name);
  await inspect(stranger, "customer-page");

  await press(page, "Revoke the link");
  await press(page, "Revoke");
  await expect(page.getByRole("button", { name: "Make a link" })).toBeVisible();
  expect((await fetch(`${url.replace("/view/", "/api/view/")}/pdf`)).status).toBe(404);
  await stranger.context().close();

  const inArabic = (await api("PUT", `/invoices/${(await issueOver(api, { locale: "ar" })).id}/link`)).body
    .url;
  await inspectPages(page, { "customer-page-arabic": inArabic, "customer-page-gone": url });
  await expect(page.getByText("This link no longer works")).toBeVisible();
});

test("an invoice is made to recur and is paused, and reminders are turned on", async ({ page, api }) => {
  await open(page, `/invoices/${(await draftOver(api)).id}`);
  await press(page, "Repeat");
  await fill(page, { "First on": (await api("GET", "/organization")).body.today, "Each time": "Issue it" });
  await inspect(page, "repeat");
  await press(page, "Start repeating");
  await expect.poll(async () => (await api("GET", "/invoices?status=issued")).body.data).toHaveLength(1);
  await press(page, buyer.name);
  await page.getByLabel("Paused").check();
  await press(page, "Save");
  await expect(page.getByRole("table")).toContainText("Paused");

  await open(page, "/settings/invoicing");
  await page.getByLabel("7 days").check();
  await press(page, "Save");
  await expect(page.getByText("Saved")).toBeVisible();
  expect((await api("GET", "/organization")).body.reminderDays).toEqual([7]);
});
