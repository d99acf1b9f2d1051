import { issueOver } from "../test/api-client";
import { expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("an invoice is paid, corrected and refunded", async ({ page, api }) => {
  const { id, number } = await issueOver(api, { issueDate: "2025-01-10", dueDate: "2025-01-24" });
  const balance = page.getByRole("list", { name: "Balance" });
  const dialog = page.getByRole("dialog");
  const heading = page.getByRole("heading", { level: 1 }).locator("..");

  await open(page, "/invoices?paymentStatus=overdue");
  await page.locator(`a[href="/invoices/${id}"]`).click();
  await expect(heading).toContainText("Overdue");

  await press(page, "Record a payment");
  await fill(dialog, { "Amount in EUR": "1.250" });
  await press(dialog, "Record the payment");
  await expect(dialog.getByLabel("Amount in EUR")).toHaveAttribute("aria-invalid", "true");
  await expect(dialog.getByRole("group", { name: "What 1.250 means" }).getByRole("button")).toHaveText([
    "1.25",
    "1250",
  ]);
  await fill(dialog, { "Amount in EUR": "1255", Date: "2024-01-12" });
  await expect(dialog.getByRole("status")).toContainText(/30 days before.*more than the 125.50 EUR left/);
  await expect(dialog.getByText("Check the marked fields.")).toBeHidden();
  await inspect(page, "payment-cautions");
  await fill(dialog, { "Amount in EUR": "12,55", Date: "", Note: "Slip of the finger" });
  await inspect(page, "record-payment");
  await press(dialog, "Record the payment");
  await expect(balance).toContainText("Left to pay112.95");

  await page.getByRole("button", { name: /^Reverse the payment of 12.55/ }).click();
  await press(dialog, "Reverse");
  await expect(balance).toContainText("Left to pay125.50");
  await press(page, "Record a payment");
  await press(dialog, "Record the payment");
  await expect(heading).toContainText("Paid");

  await press(page, "Credit");
  await fill(dialog, { "Amount in EUR, with VAT": "200" });
  await press(dialog, "Draft the credit note");
  await expect(dialog).toContainText("125.50 EUR left to credit");
  await fill(dialog, { "Amount in EUR, with VAT": "25.10", Reason: "Late delivery" });
  await press(dialog, "Draft the credit note");
  await press(page, "Finalize");
  await press(dialog, "Finalize");
  await expect(heading).toContainText("Applied");

  await press(page, number);
  await expect(balance).toContainText("To refund25.10");
  await expect(balance.getByRole("link")).toHaveText(/^CN-/);
  await expect(page.getByRole("list", { name: "Timeline" })).toContainText(
    /12.55.EUR reversed.*25.10.EUR credited by CN-/,
  );
  await inspect(page, "balance");
  await press(page, "Record a refund");
  await press(dialog, "Record the refund");
  await expect(balance).toContainText("Left to pay0.00");
});
