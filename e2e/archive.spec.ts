import { issueOver } from "../test/api-client";
import { expect, open, press, test } from "./fixtures";
import { inspect } from "./inspect";

test("Verify reads the archived file and says that it is intact", async ({ page, api }) => {
  const { id } = await issueOver(api);
  await api("GET", `/invoices/${id}/pdf`);
  await open(page, `/invoices/${id}`);
  await press(page, "Verify");
  await expect(page.getByText("The file matches its hash.")).toBeVisible();
  await inspect(page, "verified-invoice");
});
