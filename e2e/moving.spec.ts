import { unzipSync } from "fflate";
import iconv from "iconv-lite";
import { issueOver } from "../test/api-client";
import { downloadFrom, expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

const upload = (page, buffer) =>
  page
    .locator("[type=file]:enabled")
    .setInputFiles({ name: "list.csv", mimeType: "text/csv", buffer: Buffer.from(buffer) });

test("a business moves in with its customers and products, and out with everything", async ({
  page,
  api,
}) => {
  await open(page, "/customers");
  await press(page, "Import");
  await upload(page, "Name;Email\nAcme;nope");
  await expect(page.getByText("Row 2, Email: This must be an email address.")).toBeVisible();
  await expect(page.getByRole("button", { name: "Import", exact: true })).toBeDisabled();

  await upload(
    page,
    iconv.encode("Our customers\n\nName;Where;Zip\nSøren Oy;Helsinki;160\nAcme;Oulu;90100", "windows-1252"),
  );
  await page.getByRole("button", { name: "Søren" }).click();
  await fill(page, { Where: "City" });
  await expect(page.getByRole("table")).toContainText("00160 Helsinki FI");
  await inspect(page, "import-customers");
  await press(page, "Import 2 customers");
  await press(page, "See the customers");
  await expect(page.getByRole("table", { name: "Customers" })).toContainText("Søren Oy");

  await press(page, "Products");
  await expect(page.getByText("No products yet")).toBeVisible();
  await press(page, "Import");
  const products = "Tuote;Yksikkö;Hinta;ALV\nSuunnittelu;tunti;80;24\nPalvelin;kpl;1,234;24";
  await upload(page, products);
  await expect(page.getByRole("group", { name: "Does 1,234 mean" })).toBeVisible();
  await inspect(page, "import-products");
  await press(page, "1234");
  await press(page, "Import 2 products");
  await press(page, "See the products");
  await expect(page.getByRole("table", { name: "Products" })).toContainText("1234.00 EUR");
  await inspect(page, "products");
  await press(page, "Palvelin");
  await fill(page, { Code: "P-1" });
  await press(page, "Save");
  await expect(page.getByText("Saved")).toBeVisible();
  await inspect(page, "product");

  const send = (file) => api("POST", "/imports/products", file, { "idempotency-key": "once" });
  expect((await send("Name\nAudit")).body.counts.create).toBe(1);
  expect((await send("Name\nAudit")).headers.get("idempotent-replayed")).toBe("true");
  expect((await send("Name\nOther")).status).toBe(409);

  const { number } = await issueOver(api);
  await open(page, "/settings/data");
  await inspect(page, "data");
  const files = unzipSync((await downloadFrom(page, "Download everything")).bytes);
  expect(Object.keys(files)).toContain(`pdf/${number}.pdf`);
  expect(JSON.parse(Buffer.from(files["data/products.json"]).toString())).toHaveLength(3);
});
