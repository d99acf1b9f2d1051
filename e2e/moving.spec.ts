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
  await upload(page, "Name;Email\nAcme;nope\nBeta;a@example.org, b@example.org");
  await expect(page.getByText("Row 2, Email: This must be an email address.")).toBeVisible();
  await expect(page.getByRole("button", { name: "Import", exact: true })).toBeDisabled();
  await fill(page, { "Rows with errors": "Leave them out" });
  await expect(page.getByText("1 new, 1 left out.")).toBeVisible();
  await inspect(page, "import-bad-rows");
  await press(page, "Import 1 customer");
  await expect(page.getByText("These rows were left out.")).toBeVisible();

  await upload(
    page,
    iconv.encode("Our customers\n\nName;Where;Zip\nSøren Oy;Helsinki;160\nAcme;Oulu;90100", "windows-1252"),
  );
  await page.getByRole("button", { name: "Søren" }).click();
  const question = page.getByRole("group", { name: "What does column B (Where) hold?" });
  await expect(question).toBeVisible();
  await inspect(page, "import-question");
  await question.getByRole("button", { name: "City" }).click();
  await expect(page.getByRole("table")).toContainText("00160 Helsinki FI");
  await inspect(page, "import-customers");
  await press(page, "Import 2 customers");
  await press(page, "See the customers");
  await expect(page.getByRole("table", { name: "Customers" })).toContainText("Søren Oy");
  await press(page, "Beta");
  await expect(page.getByLabel("Send copies to")).toHaveValue("b@example.org");
  await fill(page, { "Send copies to": "b@example.org\nc@example.org" });
  await press(page, "Save");
  await expect(page.getByText("Saved")).toBeVisible();
  await inspect(page, "customer-copies");
  expect((await api("GET", "/customers?search=beta")).body.data[0].ccEmails).toHaveLength(2);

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

test("a flat's number and a price for a hundred are imported", async ({ page, api }) => {
  await open(page, "/customers/import");
  await upload(page, "Name;Street;House number;Flat;Zip;City\nAcme;Kirkkokatu;12;B 4;90100;Oulu");
  await expect(page.getByLabel("Flat", { exact: true })).toHaveValue("houseNumberSuffix");
  await inspect(page, "import-flat");
  await press(page, "Import 1 customer");
  await expect(page.getByRole("link", { name: "See the customers" })).toBeVisible();
  expect((await api("GET", "/customers")).body.data[0].address.lines).toEqual(["Kirkkokatu 12 B 4"]);

  await open(page, "/products/import");
  await upload(page, "Name;Price;Price quantity\nScrew;12.50;100\nHammer;19.90;1");
  await expect(page.getByLabel("Price quantity", { exact: true })).toHaveValue("priceQuantity");
  await expect(page.getByRole("table")).toContainText("0.125 EUR");
  await inspect(page, "import-price-quantity");
});
