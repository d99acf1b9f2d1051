import { request } from "node:http";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, it, vi } from "vitest";
import { apiClient, createOrganization } from "../api-client";
import { buyer, line } from "../sample-invoice";
import { workbook } from "../sample-workbook";
import { callAction } from "../server-actions";
import { startResend } from "../stand-ins/resend-stand-in";
import { openTestServer } from "../test-server";
import { openWorld } from "./world";

const MEGABYTE = 1024 * 1024;
const HEAP_MB = 256;
const resend = await startResend();
const { server, owner, signIn } = await openWorld({
  NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}`,
  API_RATE_LIMIT: "50",
  ...resend.settings,
});
const behindProxy = await openTestServer({
  ...server.settings,
  PORT: undefined,
  DATA_DIR: undefined,
  TRUST_PROXY: "true",
  APP_URL: "http://invoices.example",
});

const draftWith = (fields) => ({ buyer, lines: [line()], ...fields });
const times = (count, value) => Array(count).fill(value);

function workbookWith(rows) {
  const parts = unzipSync(workbook({ Sheet: [["A long text. ".repeat(2500)]] }));
  parts["xl/worksheets/sheet1.xml"] = Buffer.from(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
  return Buffer.from(zipSync(parts));
}

describe(`in ${HEAP_MB} MB of heap, the refusal names the limit on`, () => {
  it.each([
    ["the body", () => " ".repeat(21 * MEGABYTE), 413, "20 MB"],
    ["nesting", () => "[".repeat(19 * MEGABYTE), 413, "32 levels"],
    ["lists", () => ({ lines: times(6_000_000, {}) }), 413, "50000 entries"],
    [
      "all values",
      () => ({ lines: times(40_000, line({ unit: "HUR", detail: "More" })) }),
      413,
      "500000 names and values",
    ],
    ["lines", () => draftWith({ lines: times(10_001, line()) }), 422, "10000 lines"],
    [
      "VAT rates",
      () =>
        draftWith({
          lines: Array.from({ length: 10_000 }, (_, index) => line({ vat: { rate: `1.${index}1` } })),
          charges: times(100, { amount: "1" }),
        }),
      422,
      "100 VAT rates",
    ],
    [
      "all text",
      () => draftWith({ lines: times(10_000, line({ detail: "x".repeat(1500) })) }),
      422,
      "5000000 characters",
    ],
    ["a field", () => draftWith({ notes: "x".repeat(19 * MEGABYTE) }), 422, "100000 characters"],
    [
      "many fields",
      () => draftWith({ lines: times(900, line({ description: "x".repeat(20_000) })) }),
      422,
      "10000 characters",
    ],
    [
      "digits",
      () =>
        JSON.stringify(draftWith({ prepaidAmount: 7777777 })).replace("7777777", "7".repeat(19 * MEGABYTE)),
      422,
      "15 digits",
    ],
    [
      "adjustments",
      () => draftWith({ lines: times(2, line({ charges: times(20_000, 0) })) }),
      422,
      "100 entries",
    ],
    [
      "faults to report",
      () =>
        draftWith({
          lines: times(490, line({ charges: times(100, { percent: {}, amount: {}, reason: 0 }) })),
        }),
      422,
      "more)",
    ],
    [
      "faulty lines to report",
      () => draftWith({ lines: times(10_000, { charges: times(3, {}), vat: 0, unit: 0 }) }),
      422,
      "more)",
    ],
  ])("%s", async (_, makeBody, status, words) => {
    const answer = await owner("POST", "/invoices", makeBody());
    expect([answer.status, answer.body.error.message]).toEqual([status, expect.stringContaining(words)]);
  });

  it("an upload", async () => {
    const { status, body } = await owner("POST", "/imports/customers", "x".repeat(6 * MEGABYTE));
    expect([status, body.error.message]).toEqual([413, expect.stringContaining("5 MB")]);
  });

  it.each([
    ["cells", () => `${",".repeat(299)}x\n`.repeat(10_000), "1000000 cells"],
    [
      "a sparse workbook's cells",
      () => workbookWith('<row><c r="KN1"><v>1</v></c></row>'.repeat(50_000)),
      "1000000 cells",
    ],
    [
      "a text that many cells share",
      () => workbookWith('<row><c t="s"><v>0</v></c></row>'.repeat(10_000)),
      "10000000 characters",
    ],
    [
      "the memory for a workbook",
      () => workbookWith("<row><c/></row>".repeat(1_350_000)),
      "Reading this file takes over",
    ],
  ])("%s", async (_, makeFile, words) => {
    const { status, body } = await owner("POST", "/imports/customers", makeFile());
    expect([status, body.error.message]).toEqual([413, expect.stringContaining(words)]);
  });

  it("a form", async () => {
    expect(await owner.act("signInAction", { email: "x".repeat(2 * MEGABYTE) })).toBe("too_large");
  });

  it("a body that never ends, without waiting for it", async () => {
    const { apiKey } = await createOrganization(server.settings);
    const sending = request(`${server.url}/api/v1/invoices`, {
      method: "POST",
      headers: { authorization: `Bearer ${apiKey}` },
    });
    const answered = new Promise((resolve, reject) => sending.on("response", resolve).on("error", reject));
    sending.write(Buffer.alloc(21 * MEGABYTE, " "));
    expect((await answered).statusCode).toBe(413);
    sending.destroy();
  });
});

it("the largest invoice is still taken", async () => {
  const full = line({
    detail: "Детальний опис ".repeat(20),
    unit: "HUR",
    allowances: [{ percent: "5", reason: "Loyalty" }],
  });
  expect((await owner("POST", "/invoices", draftWith({ lines: times(10_000, full) }))).status).toBe(201);
});

it("so is the largest file to import", async () => {
  const rows = Array.from({ length: 9_999 }, (_, index) => `Customer ${index}${",xy".repeat(99)}`);
  const { body } = await owner(
    "POST",
    "/imports/customers?dryRun=true",
    [`Name${",Extra".repeat(99)}`, ...rows].join("\n"),
  );
  expect(body.counts.create).toBe(9_999);
});

it("a key's rate is counted across instances", async () => {
  const { apiKey } = await createOrganization(server.settings);
  const instances = [apiClient(server, apiKey), apiClient(behindProxy, apiKey)];
  const answers = await Promise.all(
    Array.from({ length: 60 }, (_, index) => instances[index % 2]("GET", "/jobs")),
  );
  const refused = answers.filter(({ status }) => status !== 200);
  expect(refused).toHaveLength(10);
  expect(refused[0].body.error).toMatchObject({
    code: "rate_limited",
    message: expect.stringContaining("50 in 60 seconds"),
  });
  expect(Number(refused[0].headers.get("retry-after"))).toBeGreaterThan(0);
});

it("a forwarded address is believed only with TRUST_PROXY", async () => {
  async function refusedBy({ url }) {
    const visit = (_, index) =>
      fetch(`${url}/api/view/none/pdf`, { headers: { "x-forwarded-for": `client-${index}` } });
    return (await Promise.all(Array.from({ length: 55 }, visit))).filter(({ status }) => status === 429)
      .length;
  }
  expect([await refusedBy(server), await refusedBy(behindProxy)]).toEqual([5, 0]);
});

it("pages are counted by client, and apart for whoever is signed in", async () => {
  const member = await signIn("member");
  const open = (path, headers) =>
    fetch(behindProxy.url + path, {
      redirect: "manual",
      headers: { "x-forwarded-for": "office", ...headers },
    });
  const paths = ["/sign-in", "/view/none", "/invoices", "/no-such-page", "/sign-up"];
  const answers = await Promise.all(
    Array.from({ length: 55 }, (_, index) =>
      open(paths[index % 5], { cookie: `authjs.session-token=${index}` }),
    ),
  );
  const refused = answers.filter(({ status }) => status === 429);
  expect(refused).toHaveLength(5);
  expect(await refused[0].text()).toContain("Too many requests for pages: the limit is 50 in 60 seconds.");
  expect(Number(refused[0].headers.get("retry-after"))).toBeGreaterThan(0);
  expect((await open("/sign-in", { "x-forwarded-for": "elsewhere" })).status).toBe(200);
  expect((await open("/api/v1/openapi.json")).status).toBe(200);

  const visits = async (headers) =>
    (await Promise.all(Array.from({ length: 52 }, () => member.visit("/no-such-page", { headers })))).filter(
      ({ status }) => status === 429,
    ).length;
  expect(await visits({ "next-router-prefetch": "1" })).toBe(2);
  expect(await visits()).toBe(2);
  expect((await member("GET", "/jobs")).status).toBe(200);
});

it("wrong keys are limited, and a right one from the same address still works", async () => {
  const { apiKey } = await createOrganization(server.settings);
  const statusWith = async (key) =>
    (await apiClient(behindProxy, key)("GET", "/jobs", undefined, { "x-forwarded-for": "guesser" })).status;
  const statuses = await Promise.all(times(8, "wrong").map(statusWith));
  expect(statuses.sort()).toEqual([...times(5, 401), ...times(3, 429)]);
  expect(await statusWith(apiKey)).toBe(200);
});

it("a form is taken from APP_URL through a proxy that rewrites the host, and from no other site", async () => {
  const signInFrom = async (origin) =>
    (await callAction(behindProxy, "signInAction", { email: "a@example.com", password: "wrong" }, { origin }))
      .outcome;
  expect(await signInFrom("http://invoices.example")).toBe("unauthenticated");
  expect(await signInFrom("http://elsewhere.example")).toBeGreaterThanOrEqual(400);
});

it("an emailed link takes its host from the settings, whatever the request says", async () => {
  const invitation = { email: "new@example.com", role: "member" };
  await owner("POST", "/invitations", invitation, { "x-forwarded-host": "elsewhere.example" });
  await vi.waitUntil(() => resend.accepted.length > 0, { timeout: 30_000 });
  // Either instance may run the job.
  expect([server.url, behindProxy.settings.APP_URL]).toContain(
    /(?<!\S)(\S+)\/invitation\?/.exec(resend.accepted[0].text)[1],
  );
});
