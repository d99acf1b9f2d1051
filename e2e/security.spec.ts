import { buyer } from "../test/sample-invoice";
import { expect, open, test } from "./fixtures";

test("every kind of page has a strict CSP with a nonce of its own", async ({ page, api }) => {
  const { id } = (await api("POST", "/customers", buyer)).body;
  const paths = ["/sign-up", "/invoices", "/invoices/new", `/customers/${id}`, "/settings", "/no/such/page"];
  const nonces = new Set();
  for (const path of paths) {
    const response = await page.request.get(path);
    const scripts = /script-src ([^;]+)/.exec(response.headers()["content-security-policy"])[1];
    expect(scripts).not.toMatch(/unsafe/);
    const nonce = /'nonce-([^']+)'/.exec(scripts)[1];
    for (const tag of (await response.text()).match(/<script[^>]*>/g))
      expect(tag).toContain(`nonce="${nonce}"`);
    nonces.add(nonce);
  }
  expect(nonces.size).toBe(paths.length);
});

test("markup that got into a page could run no script, and these tests would notice", async ({
  page,
  faults,
}) => {
  faults.allow(/CSP|Content Security Policy/);
  await open(page, "/sign-in");
  await page.evaluate(() => {
    document.body.insertAdjacentHTML(
      "beforeend",
      `<button id="planted" onclick="document.title = 'ran'"></button>`,
    );
    document.querySelector("#planted").click();
  });
  await expect.poll(() => faults.seen.join()).toContain("CSP: script-src-attr");
  await expect(page).toHaveTitle("Sign in · Arve");
});

test("the session cookie changes nothing from another site", async ({ page, api, server }) => {
  const post = async (headers) =>
    (await page.request.post("/api/v1/customers", { data: buyer, headers })).status();
  expect([
    await post({ origin: "https://elsewhere.example" }),
    await post({ origin: "null" }),
    await post({}),
  ]).toEqual([403, 403, 403]);
  expect((await api("GET", "/customers")).body.data).toEqual([]);
  expect(await post({ origin: server.url })).toBe(201);
});

test("a customer's name stays text", async ({ page, api }) => {
  const name = `<img src=x onerror="alert(1)"> & </script>`;
  await api("POST", "/customers", { ...buyer, name });
  await open(page, "/customers");
  await expect(page.getByRole("link", { name })).toBeVisible();
});
