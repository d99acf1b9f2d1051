import { issueOver } from "../test/api-client";
import { line } from "../test/sample-invoice";
import { downloadFrom, expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("an accountant's codes are mapped and come out in the export", async ({ page, api }) => {
  await issueOver(api, { lines: [line(), line({ vat: { category: "G" } })] });
  await open(page, "/exports");
  await inspect(page, "exports");
  expect((await downloadFrom(page, "Download")).filename).toMatch(/^sales_.*\.xlsx$/);

  await fill(page, { Format: "DATEV" });
  const notice = page.getByText("Confirm these defaults");
  await expect(notice).toContainText(/Adviser number.*Export/);
  const missing = page.getByText("Fill in VAT 25.5%");
  await expect(missing).toBeVisible();
  const cause = page.getByText("Account 8200 books no VAT without a tax key.", { exact: true });
  await expect(cause).toBeVisible();
  await press(page, "Download");
  await expect(page.getByText("The download failed")).toContainText('give "S 25.5" an account or a tax key');
  await fill(page, { "Adviser number": "12", "Revenue account for VAT 25.5%": "4001" });
  await expect(cause).toBeHidden();
  await press(page, "Save the mapping");
  await expect(page.getByText("This must be a number from 1001")).toBeVisible();
  await inspect(page, "export-mapping");
  await fill(page, { "Adviser number": "29098", "Chart of accounts": "SKR 04" });
  await press(page, "Save the mapping");
  await expect(notice).not.toContainText(/Adviser number|VAT 25.5%/);
  await expect(missing).toBeHidden();
  await expect(page.getByText("The download failed")).toBeHidden();

  const { filename, bytes } = await downloadFrom(page, "Download");
  expect(filename).toMatch(/^EXTF_/);
  expect(bytes.toString("latin1")).toMatch(/;29098;[^]*125,50;"S";"EUR";;;"";10000;4001;/);
  expect(bytes.toString("latin1")).toContain(";10000;4120;");
});
