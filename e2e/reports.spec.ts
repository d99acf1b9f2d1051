import { issueOver } from "../test/api-client";
import { readPdf } from "../test/read-pdf";
import { buyer } from "../test/sample-invoice";
import { downloadFrom, expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("a report is made, downloaded and scheduled, and a customer is sent their statement", async ({
  page,
  api,
}) => {
  const customer = (await api("POST", "/customers", { ...buyer, email: "konto@example.com", locale: "de" }))
    .body;
  const { number } = await issueOver(api, { customerId: customer.id, buyer: undefined });
  const dialog = page.getByRole("dialog");
  const ready = page.getByText("Ready", { exact: true });

  await open(page, "/reports");
  await inspect(page, "reports-empty");
  await press(page, "New report");
  await fill(dialog, { Report: "Statement of account" });
  await press(dialog, "Make the report");
  await expect(dialog.getByText("Choose whose statement it is.")).toBeVisible();
  await page.keyboard.press("Tab");
  await inspect(page, "report-new");
  await fill(dialog, { Report: "Sales ledger" });
  await press(dialog, "This year");
  await press(dialog, "Make the report");
  await expect(ready).toBeVisible();
  const { filename, bytes } = await downloadFrom(page, "Download");
  expect(filename).toMatch(/^sales-ledger_\d{4}-01-01_/);
  expect((await readPdf(bytes)).text).toContain(number);

  const noEmail = page.getByText("No email will come about this report");
  await expect(noEmail).toBeHidden();
  const unannounced = await api("POST", "/reports", { kind: "receivables", to: "2025-01-31", notify: false });
  await open(page, `/reports/${unannounced.body.id}`);
  await expect(ready).toBeVisible();
  await expect(noEmail).toBeVisible();
  await inspect(page, "report-no-email");

  await open(page, `/customers/${customer.id}`);
  await press(page, "Statement");
  await press(dialog, "Make the statement");
  await expect(ready).toBeVisible();
  await press(page, "Send");
  await press(dialog, "Keep in the outbox");
  await expect(page.getByText("The statement, to konto@example.com")).toBeVisible();
  await inspect(page, "report");

  await open(page, "/reports");
  await inspect(page, "reports");
  await press(page, "Schedules");
  await press(page, "Schedule a report");
  await fill(dialog, { "How often": "Quarterly", "Send to": "books@example.com" });
  await press(dialog, "Save the schedule");
  await expect(page.getByText("Quarterly, to books@example.com")).toBeVisible();
  await inspect(page, "report-schedules");
  await press(page, "Stop");
  await press(dialog, "Stop the schedule");
  await expect(page.getByText("Nothing is scheduled")).toBeVisible();
});
