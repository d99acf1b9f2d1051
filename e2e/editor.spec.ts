import { draftOver } from "../test/api-client";
import { buyer, line } from "../test/sample-invoice";
import { expect, fill, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

const field = (page, label) => page.getByLabel(label, { exact: true });
const expectState = (page, words) => expect(page.getByRole("status", { name: "Saving" })).toHaveText(words);

function paste(page, text) {
  return page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.activeElement.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

test("an invoice is written from the keyboard, saves itself, and is duplicated", async ({ page, api }) => {
  const { keyboard } = page;
  const customer = (await api("POST", "/customers", buyer)).body;
  await api("POST", "/products", {
    name: "Design work",
    unit: "HUR",
    unitPrice: "80",
    vat: { rate: "25.5" },
  });
  await open(page, `/invoices/new?customerId=${customer.id}`);

  await fill(page, { "Description of line 1": "desi" });
  await expect(page.getByRole("option", { name: "Design work" })).toBeVisible();
  for (const key of ["ArrowDown", "Enter", "Enter", "3", "Enter", "Enter"]) await keyboard.press(key);
  await expect(field(page, "Description of line 2")).toBeFocused();
  await paste(page, "Server\t1\t1,234\nBooks\t2\t20\n");
  await expect(page.getByText("What does 1,234 mean?")).toBeVisible();
  await inspect(page, "editor-paste");
  await press(page, "1234");
  await keyboard.press("Alt+ArrowUp");
  await expect(field(page, "Description of line 2")).toBeFocused();
  await expect(field(page, "Description of line 2")).toHaveValue("Books");

  await expectState(page, "Saved");
  await expect(page).toHaveURL(/inv_\w+\/edit$/);
  await keyboard.press("Control+Enter");
  await press(page, "Finalize");
  await press(page.getByRole("dialog"), "Finalize");
  await expect(page.getByRole("heading", { name: /^Invoice \d/ })).toBeVisible();
  await press(page, "Duplicate");
  await expect(field(page, "Unit price of line 3")).toHaveValue("1234");
  await expect(field(page, "Issue date")).toHaveValue("");
  const totals = { netTotal: "1514.00" };
  expect((await api("GET", "/invoices")).body.data).toMatchObject([
    { status: "draft", totals },
    { status: "issued", totals },
  ]);
});

test("what is half typed, or typed offline, is not lost", async ({ page, api, context, faults }) => {
  faults.allow(/ERR_INTERNET_DISCONNECTED/);
  await open(page, "/invoices/new");
  await fill(page, { "Description of line 1": "Half a thought" });
  await expectState(page, "Unfinished, kept in this browser");
  const asked = page.waitForEvent("dialog").then((dialog) => dialog.accept());
  await press(page.getByRole("navigation", { name: "Main" }), "Invoices");
  await asked;
  await press(page, "New invoice");
  await press(page, "Restore it");
  await expect(field(page, "Description of line 1")).toHaveValue("Half a thought");

  const { id } = await draftOver(api);
  page.once("dialog", (dialog) => dialog.accept());
  await open(page, `/invoices/${id}/edit`);
  await context.setOffline(true);
  await fill(page, { "Customer's reference": "Offline" });
  await expectState(page, "Not saved, kept in this browser");
  await context.setOffline(false);
  await expectState(page, "Saved");

  await fill(page, { "Customer's reference": "On the way out" });
  await press(page, "The draft");
  await expect(page.getByText("On the way out").first()).toBeVisible();
  await page.goBack();
  await expect(field(page, "Customer's reference")).toHaveValue("On the way out");
});

test("the Back button shows what has been saved since", async ({ page, api }) => {
  await open(page, `/invoices/${(await draftOver(api)).id}`);
  await press(page, "Edit");
  await fill(page, { "Unit price of line 1": "200" });
  await expect.poll(async () => (await api("GET", "/invoices")).body.data[0].totals.amountDue).toBe("251.00");
  await expectState(page, "Saved");
  await page.goBack();
  await expect(page.getByRole("button", { name: "Finalize" })).toBeVisible();
  await expect(page.getByText("251.00 EUR")).toBeVisible();
});

test("a change made elsewhere is neither overwritten nor finalized unseen", async ({ page, api }) => {
  const path = `/invoices/${(await draftOver(api)).id}`;
  await open(page, `${path}/edit`);
  await api("PATCH", path, { notes: "Theirs" });
  await fill(page, { "Customer's reference": "Mine" });
  await expect(page.getByText("This draft was changed in another tab")).toBeVisible();
  await inspect(page, "editor-conflict");
  await press(page, "Replace theirs with mine");
  await expectState(page, "Saved");
  const { buyerReference, notes } = (await api("GET", path)).body;
  expect([buyerReference, notes]).toEqual(["Mine", undefined]);

  await api("PATCH", path, { buyerReference: "Theirs" });
  await fill(page, { "Customer's reference": "Mine again" });
  await press(page, "Load theirs, drop mine");
  await expect(field(page, "Customer's reference")).toHaveValue("Theirs");

  await press(page, "Save and review");
  await press(page, "Finalize");
  await api("PATCH", path, { buyerReference: "Late" });
  await page.evaluate(() => window.next.router.refresh());
  await expect(page.locator("dd", { hasText: "Late" })).toBeAttached();
  await press(page.getByRole("dialog"), "Finalize");
  await expect(page.getByRole("link", { name: "Show the new version" })).toBeVisible();
});

test("a refused field is reached on whichever page of lines it is", async ({ page, api }) => {
  await open(page, `/invoices/${(await draftOver(api, { lines: Array(51).fill(line()) })).id}/edit`);
  await fill(page, { "Lines on show": "50", "Quantity of line 51": "some" });
  await fill(page, { "Lines on show": "0", "Unit price of line 2": "dear" });
  await fill(page, { "Lines on show": "50" });
  await press(page, "Save and review");
  await expect(field(page, "Unit price of line 2")).toBeFocused();
  await page.getByText("Line 51", { exact: true }).click();
  await expect(field(page, "Quantity of line 51")).toBeFocused();
});
