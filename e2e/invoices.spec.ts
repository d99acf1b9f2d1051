import { draftOver, issueOver } from "../test/api-client";
import { buyer, line, seller } from "../test/sample-invoice";
import { downloadFrom, expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("the list searches in any letter case, filters and pages, all in its address", async ({ page, api }) => {
  await issueOver(api);
  for (let count = 0; count < 50; count++)
    await draftOver(api, { buyer: { ...buyer, name: `Müller ${count}` } });
  const rows = page.getByRole("table").locator("tbody tr");

  await open(page, "/invoices");
  await expect(rows).toHaveCount(50);
  await press(page, "Next page");
  await expect(rows).toHaveText([/Світанок/]);

  await fill(page, { Search: "MULLER 49" });
  await expect(rows).toHaveText([/Müller 49/]);
  await fill(page, { Status: "Issued" });
  await expect(page.getByText("Nothing matches")).toBeVisible();
  await fill(page, { Search: "СВІТАНОК" });
  await expect(rows).toHaveText([/Світанок/]);
  await page.reload();
  await expect(page.getByLabel("Search")).toHaveValue("СВІТАНОК");
  await expect(rows).toHaveCount(1);
});

test("a download shows its progress and its failure, and can be retried", async ({ page, api, faults }) => {
  faults.allow(/ERR_FAILED/);
  await api("PATCH", "/organization", { numbering: { pattern: "РФ/{YYYY}/{NNN}" } });
  const { id, number } = await issueOver(api);
  await open(page, `/invoices/${id}`);

  const held = new Promise((resolve) => page.route("**/pdf", resolve, { times: 1 }));
  await press(page, "Download PDF");
  await expect(page.getByRole("button", { name: "Preparing…" })).toBeVisible();
  await (await held).abort();
  await expect(page.getByText("The download failed. Arve cannot be reached.")).toBeVisible();

  const { filename, bytes } = await downloadFrom(page, "Retry the download");
  expect(filename).toBe(`${number.replaceAll("/", "-")}.pdf`);
  expect(bytes.equals((await api("GET", `/invoices/${id}/pdf`)).bytes)).toBe(true);
});

test("a refused finalization says what is missing and leads to it", async ({ page, newcomer }) => {
  await open(page, `/invoices/${(await draftOver(newcomer)).id}`);
  await press(page, "Finalize");
  await press(page.getByRole("dialog"), "Finalize");
  await expect(page.getByRole("dialog")).toContainText("must show the seller's VAT number");
  await press(page, "Open the company's settings");
  await expect(page).toHaveURL("/settings");
});

/** A draft with no caution yet, and the way to issue an invoice with a later date. */
async function aboutToBeOvertaken(api) {
  const { today } = (await api("GET", "/organization")).body;
  const { id } = await draftOver(api, { issueDate: today });
  // With no year in the pattern, both are in one series.
  await api("PATCH", "/organization", { numbering: { pattern: "A{N}", resetYearly: false } });
  const overtake = () => issueOver(api, { issueDate: "2099-01-02" });
  return { id, overtake, status: async () => (await api("GET", `/invoices/${id}`)).body.status };
}

const OUT_OF_ORDER = "It will be numbered after A1, which has a later date, 2099-01-02.";
const WAYS_TO_FINALIZE = {
  "its page": (page, id) => open(page, `/invoices/${id}`),
  async "the editor"(page, id) {
    await open(page, `/invoices/${id}/edit`);
    await press(page, "Save and review");
    await expect(page.getByRole("button", { name: "Finalize" })).toBeVisible();
  },
  async "the list"(page) {
    await open(page, "/invoices");
    await page.getByRole("table").locator("tbody").getByRole("checkbox").check();
  },
};

for (const [way, goThere] of Object.entries(WAYS_TO_FINALIZE)) {
  test(`finalizing from ${way} warns of a later invoice that was issued meanwhile`, async ({ page, api }) => {
    const { id, overtake } = await aboutToBeOvertaken(api);
    await goThere(page, id);
    await overtake();
    await press(page, "Finalize");
    await expect(page.getByRole("dialog")).toContainText(OUT_OF_ORDER);
    await open(page, `/invoices/${id}`);
    await expect(page.getByText(OUT_OF_ORDER)).toBeVisible();
    await inspect(page, "draft-caution");
  });

  test(`finalizing from ${way} stops at a caution that arose while it was asking`, async ({ page, api }) => {
    const { id, overtake, status } = await aboutToBeOvertaken(api);
    const dialog = page.getByRole("dialog");
    await goThere(page, id);
    await press(page, "Finalize");
    await expect(dialog.getByRole("button", { name: "Finalize" })).toBeEnabled();
    await overtake();
    await press(dialog, "Finalize");
    await expect(dialog).toContainText(OUT_OF_ORDER);
    expect(await status()).toBe("draft");
    await inspect(page, "finalize-new-caution");
    await press(dialog, "Finalize");
    await expect(dialog).toBeHidden();
    expect(await status()).toBe("issued");
  });
}

test("a duplicate shows the payment term that it kept, which can be changed", async ({ page, api }) => {
  const original = await issueOver(api, { issueDate: "2026-01-10", dueDate: "2026-02-24" });
  await open(page, `/invoices/${original.id}`);
  await press(page, "Duplicate");
  await expect(page.getByLabel("Payment term in days")).toHaveValue("45");
  await inspect(page, "duplicate-term");
  await fill(page, { "Payment term in days": "60" });
  await press(page, "Save and review");
  await expect(page.getByText("60 days")).toBeVisible();
});

test("a draft can be deleted", async ({ page, api }) => {
  await open(page, `/invoices/${(await draftOver(api)).id}`);
  await press(page, "Delete");
  await press(page, "Delete the draft");
  await expect(page.getByText("No invoices yet")).toBeVisible();
});

test("the editor saves back every field of a draft that a program made", async ({ page, api }) => {
  const before = await draftOver(api, {
    locale: "de-AT",
    secondLocale: "en",
    currency: "SEK",
    taxCurrency: { code: "EUR", rate: "0.0905" },
    supplyDate: "2026-02-01",
    lines: [
      line({
        unit: "XPK",
        baseQuantity: "100",
        unitPrice: "1.234",
        detail: "Two\nlines",
        charges: [{ amount: "2" }],
      }),
      line({
        vat: { category: "E", exemptionReason: "Article 132" },
        allowances: [{ percent: "10", reason: "Loyalty" }],
      }),
    ],
    charges: [{ amount: "5.00", reason: "Freight", vat: { rate: "25.5" } }],
    roundTo: "1",
    payment: { reference: "RF18539007547034" },
    notes: "**Thanks**",
  });
  await open(page, `/invoices/${before.id}/edit`);
  await expect(page.getByLabel("Totals")).toContainText(`${before.totals.amountDue} SEK`);
  await fill(page, { "Customer's reference": "PO-77" });
  await press(page, "Save and review");
  await expect(page).toHaveURL(`/invoices/${before.id}`);
  expect((await api("GET", `/invoices/${before.id}`)).body).toEqual({
    ...before,
    buyerReference: "PO-77",
    version: expect.any(Number),
    eInvoice: expect.any(Object),
  });
});

test("the editor marks what is refused, asks what 1,234 means, and adds a customer in passing", async ({
  page,
  api,
}) => {
  await open(page, "/invoices/new");
  await press(page, "New customer");
  await fill(page.getByRole("dialog"), { Name: "Proov OÜ" });
  await press(page, "Add customer");
  await expect(page.getByRole("dialog")).toBeHidden();
  await fill(page, {
    "Description of line 1": "Audit",
    "Quantity of line 1": "1.125",
    "Unit price of line 1": "1,234",
  });
  await press(page.getByRole("group", { name: "What 1.125 means" }), "1.125");
  await press(page.getByRole("group", { name: "What 1,234 means" }), "1234");
  await press(page, "Save and review");
  await expect(page.getByLabel("Rate % of line 1")).toHaveAccessibleDescription("Category S needs a rate.");

  await fill(page, { "Rate % of line 1": "9,975", "Issue date": "2099-01-02" });
  await expect(page.getByText("Do you mean")).toBeHidden();
  await press(page, "Save and review");
  await press(page, "Finalize");
  await expect(page.getByRole("dialog")).toContainText("Its date, 2099-01-02, is in the future.");
  await inspect(page, "finalize-caution");
  expect((await api("GET", "/invoices")).body.data).toMatchObject([
    { buyer: { name: "Proov OÜ" }, totals: { grossTotal: "1526.73" } },
  ]);
});

test("a form of settings opens with a colleague's change, and does not undo a later one", async ({
  page,
  api,
}) => {
  await open(page, "/invoices");
  await api("PATCH", "/organization", { payment: { iban: "DE89370400440532013000" } });
  await press(page, "Settings");
  await expect(page.getByLabel("IBAN")).toHaveValue("DE89370400440532013000");
  await api("PATCH", "/organization", {
    seller: { ...seller, name: "Renamed Oy" },
    payment: { iban: "NL91ABNA0417164300" },
  });
  await fill(page, { Phone: "+358 9 111", BIC: "ABNANL2A" });
  await press(page, "Save");
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  expect((await api("GET", "/organization")).body).toMatchObject({
    seller: { name: "Renamed Oy", phone: "+358 9 111" },
    payment: { iban: "NL91ABNA0417164300", bic: "ABNANL2A" },
  });
});

test("a form of settings asks before a link throws away what was typed", async ({ page, api }) => {
  await open(page, "/settings/invoicing");
  await fill(page, { "Payment term in days": "45" });
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.dismiss());
  await Promise.all([asked, press(page, "Customers")]);
  await press(page, "Save");
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await press(page, "Customers");
  await expect(page).toHaveURL("/customers");
  expect((await api("GET", "/organization")).body.paymentTermDays).toBe(45);
});

test("the customer's page asks for what is left, and for nothing once that is paid", async ({
  page,
  api,
}) => {
  const { id } = await issueOver(api, { issueDate: "2026-01-10", dueDate: "2026-01-24" });
  const note = (await api("POST", `/invoices/${id}/credit-notes`, { amount: "40" })).body;
  await api("POST", `/invoices/${note.id}/finalize`);
  await api("POST", `/invoices/${id}/payments`, { amount: "60" });
  await page.goto((await api("PUT", `/invoices/${id}/link`)).body.url);
  await expect(page.getByRole("main")).toContainText(/Overdue\s*Still to pay\s*€25\.50/);
  await expect(page.getByText("How to pay")).toBeVisible();

  await api("POST", `/invoices/${id}/payments`, { amount: "25.50" });
  await page.reload();
  await expect(page.getByRole("main")).toContainText(/Paid\s*Balance\s*€0\.00/);
  await expect(page.getByText("How to pay")).toBeHidden();
});
