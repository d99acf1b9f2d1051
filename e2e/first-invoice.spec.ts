import { createHash } from "node:crypto";
import { readPdf } from "../test/read-pdf";
import { downloadFrom, expect, fill, open, press, test } from "./fixtures";

test("a newcomer signs up and issues an invoice in Ukrainian with two VAT rates", async ({ page }) => {
  await open(page, "/");
  await press(page, "Create an account");
  await fill(page, {
    "Your name": "Test Owner",
    Email: "owner@koivukivi.example",
    Password: "a long enough phrase",
    "Company name": "Koivu & Kivi Oy",
    Country: "Finland",
  });
  await press(page, "Create account");

  await fill(page, {
    "Street address": "Satamakatu 12 B",
    "Postal code": "00160",
    City: "Helsinki",
    "VAT number": "FI20774740",
    IBAN: "FI21 1234 5600 0007 85",
  });
  await press(page, "Save");
  await expect(page.getByText("Saved")).toBeVisible();

  await press(page, "Customers");
  await press(page, "Add a customer");
  await fill(page, {
    Name: "ТОВ «Світанок»",
    "Street address": "вул. Садова, 7",
    City: "Львів",
    Country: "Ukraine",
    "Invoice language": "Ukrainian",
  });
  await press(page, "Add customer");
  await expect(page.getByRole("heading", { name: "ТОВ «Світанок»" })).toBeVisible();

  await press(page, "Invoices");
  await press(page, "New invoice");
  await expect(page.getByRole("heading", { name: "New invoice" })).toBeVisible();
  await page.getByRole("combobox", { name: "Customer" }).fill("світан");
  await page.getByRole("option", { name: "Світанок" }).click();
  await fill(page, {
    "Description of line 1": "Дизайн сайту",
    "Quantity of line 1": "2,5",
    "Unit price of line 1": "80",
    "Rate % of line 1": "25,5",
  });
  await press(page, "Add a line");
  await fill(page, {
    "Description of line 2": "Книжки",
    "Unit price of line 2": "1 019,90",
    "Rate % of line 2": "13.5",
  });
  const totals = page.getByLabel("Totals");
  await expect(totals).toContainText("VAT 25.5% on 200.0051.00");
  await expect(totals).toContainText("VAT 13.5% on 1,019.90137.69");
  await expect(totals).toContainText("1,408.59 EUR");
  await press(page, "Save and review");

  await expect(page.getByLabel("The document")).toContainText(/чернетка/i);
  await press(page, "Finalize");
  await press(page.getByRole("dialog"), "Finalize");
  await expect(page.getByRole("heading", { name: /^Invoice \d{4}-0001$/ })).toBeVisible();

  const { filename, bytes } = await downloadFrom(page, "Download PDF");
  expect(filename).toMatch(/^\d{4}-0001\.pdf$/);
  const { text } = await readPdf(bytes);
  for (const words of ["Рахунок", "ТОВ «Світанок»", "Дизайн сайту", "25,5", "13,5", "1 408,59"])
    expect(text).toContain(words);
  expect(text).not.toMatch(/чернетка/i);
  await expect(page.getByText(createHash("sha256").update(bytes).digest("hex"))).toBeVisible();
});
