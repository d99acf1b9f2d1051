import { svg } from "../test/sample-logo";
import { expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("an owner brands their invoices, and sees the PDF follow what they type", async ({ page, api }) => {
  const preview = page.getByRole("region", { name: "Preview" });
  const upload = (buffer) =>
    page.locator("input[type=file]").setInputFiles({ name: "logo.svg", mimeType: "image/svg+xml", buffer });

  await open(page, "/settings/branding");
  await fill(page, { Layout: "Banner", "Accent colour": "#0F6B5C", Footer: "Kiitos tilauksesta" });
  await upload(Buffer.from("not a picture"));
  await expect(preview).toContainText("This must be a PNG, JPEG, WebP or SVG file.");
  await upload(svg());
  await expect(preview).toContainText("Kiitos tilauksesta");
  await press(page, "Save");
  await expect(page.getByText("Saved")).toBeVisible();
  expect((await api("GET", "/organization")).body.branding).toMatchObject({
    layout: "banner",
    accent: "#0f6b5c",
    logo: expect.stringMatching(/^data:image\/png/),
  });
  await inspect(page, "branding");

  await open(page, "/invoices/new");
  await expect(preview).toContainText("Kiitos tilauksesta");
  await fill(page, { "Description of line 1": "Дизайн 北京" });
  await expect(preview).toContainText("Дизайн 北京");
  await fill(page, { "Unit price of line 1": "80", "Rate % of line 1": "25,5", Notes: "Pay soon" });
  await expect(preview).toContainText("€100.40");

  const notes = page.getByLabel("Notes", { exact: true });
  await notes.selectText();
  await press(page, "Bold");
  await press(page, "Bulleted list");
  await expect(notes).toHaveValue("- **Pay soon**");
  await expect(preview).toContainText("• Pay soon");
  await inspect(page, "editor-preview");

  await page.setViewportSize({ width: 360, height: 740 });
  await notes.fill("ᚠ");
  await expect(preview).toContainText("U+16A0");
  await expect(preview.locator("canvas")).toBeVisible();
});

test("a region that is typed in an address is printed in its place", async ({ page, api }) => {
  await open(page, "/settings");
  await fill(page, { "State or region": "Uusimaa" });
  await press(page, "Save");
  await expect(page.getByText("Saved")).toBeVisible();
  await inspect(page, "company-region");
  expect((await api("GET", "/organization")).body.seller.address.region).toBe("Uusimaa");

  await open(page, "/invoices/new");
  await expect(page.getByRole("region", { name: "Preview" })).toContainText("00160 Helsinki, Uusimaa");
});
