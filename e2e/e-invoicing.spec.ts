import { issueOver } from "../test/api-client";
import { line } from "../test/sample-invoice";
import { downloadFrom, expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("a seller is helped to an XRechnung, and told why another invoice has no XML", async ({ page, api }) => {
  await open(page, "/customers/new");
  await fill(page, {
    Name: "Stadtwerke Beispiel GmbH",
    "Street address": "Beispielweg 2",
    "Postal code": "10115",
    City: "Berlin",
    Country: "DE",
    "VAT number": "DE 136 695 977",
    "E-invoice format": "xrechnung",
  });
  const vatId = page.getByLabel("VAT number");
  await expect(vatId).toHaveAccessibleDescription("A digit seems wrong or missing.");
  await vatId.fill("DE 136 695 976");
  await expect(vatId).toHaveAccessibleDescription("The check digits are right.");
  await expect(page.getByLabel("Electronic address")).toHaveAttribute("placeholder", "9930:DE136695976");
  await inspect(page, "e-invoice-customer");
  await press(page, "Add customer");
  await press(page, "New invoice");

  await fill(page, {
    "Description of line 1": "Audit",
    "Unit price of line 1": "100",
    "Supply date": "2024-08-31",
  });
  const rates = page.getByRole("group", { name: "Suggestions for the VAT of line 1" }).getByRole("button");
  await expect(rates).toHaveText(["24%", "14%", "10%"]);
  await fill(page, { "Supply date": "2026-01-15" });
  await expect(rates).toHaveText(["25.5%", "13.5%", "10%"]);
  await expect(page.getByText("XRechnung needs a buyer reference.")).toBeVisible();
  await inspect(page, "e-invoice-editor");
  await rates.first().click();
  await expect(page.getByLabel("Rate % of line 1")).toHaveValue("25.5");
  await press(page, "Use reverse charge");
  await expect(page.getByLabel("VAT of line 1", { exact: true })).toHaveValue("AE");

  // The company's details are mended in another tab, and the draft stays as it was typed.
  const phoneNeed = page.getByText("XRechnung needs the seller's phone number.");
  const [settings] = await Promise.all([
    page.context().waitForEvent("page"),
    phoneNeed.getByRole("link").click(),
  ]);
  await settings.waitForLoadState("networkidle");
  const iban = settings.getByLabel("IBAN");
  await iban.fill("FI21 1234 5600 0007 86");
  await expect(iban).toHaveAccessibleDescription("A character is wrong or missing.");
  await fill(settings, { IBAN: "FI21 1234 5600 0007 85", Phone: "+358 9 000000" });
  await press(settings, "Save");
  await expect(settings.getByText("Saved", { exact: true })).toBeVisible();
  await settings.close();
  // A headless browser gives every tab the focus all the time.
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(phoneNeed).toBeHidden();

  await press(page, "Save and review");
  await press(page, "Finalize");
  const dialog = page.getByRole("dialog");
  await press(dialog, "Finalize");
  await expect(dialog).toContainText("XRechnung needs a buyer reference.");
  await press(dialog, "Edit the draft");
  await fill(page, { "Customer's reference": "PO-77" });
  await expect(page.getByText("This has all that XRechnung needs.")).toBeVisible();
  await press(page, "Save and review");
  await press(page, "Finalize");
  await press(dialog, "Finalize");

  await expect(page.getByText("The PDF carries Factur-X")).toBeVisible();
  const { filename, bytes } = await downloadFrom(page, "XRechnung XML");
  expect(filename).toMatch(/-0001\.xml$/);
  expect(bytes.toString()).toMatch(/xrechnung_3\.0.*PO-77.*VATEX-EU-AE/s);
  await inspect(page, "e-invoice-issued");

  const { id } = await issueOver(api, { currency: "KWD", lines: [line({ vat: { category: "G" } })] });
  await open(page, `/invoices/${id}`);
  await expect(page.getByText("Factur-X allows two decimals in an amount, and KWD has 3.")).toBeVisible();
  await expect(page.getByRole("button", { name: /XML/ })).toHaveCount(0);
});
