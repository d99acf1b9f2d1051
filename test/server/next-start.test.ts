import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { apiClient, issueOver, newApiClient } from "../api-client";
import { freePort, postgresIn, runArve, scratchFolder, spawnArve, startArve } from "../arve-process";
import { createDatabase } from "../database";
import { readPdf } from "../read-pdf";
import { buyer, sampleInvoice, seller } from "../sample-invoice";

const ROOT = join(import.meta.dirname, "../..");
const METRICS_TOKEN = "m".repeat(32);
// Keeps Next.js from reading a developer's own .env.
const ISOLATED = { __NEXT_PROCESSED_ENV: "true", NEXT_TELEMETRY_DISABLED: "1" };

const scratch = scratchFolder();
afterAll(() => rmSync(scratch, { recursive: true }));

// Copied as the Dockerfile does, to where no node_modules of the checkout can be found.
const standalone = join(scratch, "the standalone output");
beforeAll(() => {
  cpSync(join(ROOT, ".next/standalone"), standalone, { recursive: true, verbatimSymlinks: true });
  cpSync(join(ROOT, ".next/static"), join(standalone, ".next/static"), { recursive: true });
});

const NEXT_START = {
  program: join(ROOT, "node_modules/next/dist/bin/next"),
  args: ["start", ROOT],
  cwd: scratch,
};
const SERVER_JS = { program: join(standalone, "server.js"), args: [], cwd: scratch };

/** Another address of loopback, which only a server that listens on every address answers. */
const OTHER_ADDRESS = "127.0.0.2";
const reach = (port, host) => {
  const socket = connect(Number(port), host);
  return once(socket, "connect").then(
    () => socket.destroy() && "connected",
    ({ code }) => code,
  );
};

describe.each([
  ["`next start`", NEXT_START],
  ["the standalone server.js", SERVER_JS],
])("%s", (name, way) => {
  const DATA_DIR = join(scratch, `data of ${name}`);
  let server, api;
  beforeAll(async () => {
    server = await startArve({ ...ISOLATED, DATA_DIR, METRICS_TOKEN, API_RATE_LIMIT: "200" }, way);
    api = await newApiClient(server);
  });
  afterAll(() => server.stop());

  it("is healthy", async () => {
    for (const path of ["/api/health", "/api/health/live"])
      expect(await (await fetch(server.url + path)).json()).toEqual({ status: "ok" });
  });

  it.runIf(process.platform === "linux")("listens only on 127.0.0.1", async () => {
    expect(await reach(server.settings.PORT, OTHER_ADDRESS)).toBe("ECONNREFUSED");
  });

  it("issues an invoice, with each worker and a job", async () => {
    const svg =
      '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>';
    const branding = { logo: `data:image/svg+xml;base64,${btoa(svg)}` };
    expect((await api("PATCH", "/organization", { branding })).status).toBe(200);
    expect((await api("POST", "/imports/products?dryRun=true", "name,price\nPen,2.50\n")).status).toBe(200);
    const { id, issueDate } = await issueOver(api, { notes: "請求書" });
    const { text } = await readPdf((await api("GET", `/invoices/${id}/pdf`)).bytes);
    expect(text).toContain(buyer.name);
    expect(text).toContain("請求書");
    const report = (await api("POST", "/reports", { kind: "vat", from: issueDate, to: issueDate })).body;
    await expect
      .poll(async () => (await api("GET", `/reports/${report.id}`)).body.status, {
        timeout: 60_000,
        interval: 500,
      })
      .toBe("ready");
  });

  it("serves a page, its scripts and public/", async () => {
    const page = await (await fetch(`${server.url}/sign-up`)).text();
    expect(page).toContain("Create your account");
    const assets = new Set(page.match(/\/_next\/static\/[^"\\]+/g));
    expect(assets.size).toBeGreaterThan(2);
    for (const asset of [...assets, "/fonts/SOURCES.txt"]) {
      const response = await fetch(server.url + asset);
      await response.arrayBuffer();
      expect(response.status).toBe(200);
    }
  });

  it("refuses early, and logs and measures the request", async () => {
    const { status, body, headers } = await api("PUT", "/invoices");
    expect([status, body.error.code]).toEqual([405, "method_not_allowed"]);
    await expect.poll(() => server.output.stderr).toContain(headers.get("x-request-id"));
    const metrics = await fetch(`${server.url}/api/metrics`, {
      headers: { authorization: `Bearer ${METRICS_TOKEN}` },
    });
    expect(await metrics.text()).toContain('{method="PUT",route="/api/v1/invoices",status="405"} 1');
  });

  it("limits pages by the true address, whatever the client claims", async () => {
    const statusFrom = async (address) => {
      const headers = { "x-forwarded-for": address, "x-arve-client-address": address };
      return (await fetch(`${server.url}/fonts/SOURCES.txt`, { method: "HEAD", headers })).status;
    };
    // More than two windows allow, in case a new one begins meanwhile.
    let status = 200;
    for (let count = 0; count <= 400 && status === 200; count++)
      status = await statusFrom(`2001:db8::${count}`);
    expect(status).toBe(429);
  });

  it("on SIGTERM finishes the request in hand, and then stops Postgres", async () => {
    const args = [
      "org",
      "create",
      "--name",
      seller.name,
      "--email",
      "late@example.com",
      "--country",
      "FI",
      "--json",
    ];
    const command = { program: join(standalone, "dist/arve.js") };
    const { apiKey } = JSON.parse((await runArve(args, server.settings, command)).stdout);
    const postgres = postgresIn(DATA_DIR);
    const slow = request(`${server.url}/api/v1/render`, {
      method: "POST",
      headers: { authorization: `Bearer ${apiKey}`, expect: "100-continue" },
    });
    await once(slow, "continue");
    const stopped = server.stop();
    await expect
      .poll(() => reach(server.settings.PORT, "127.0.0.1"), { timeout: 10_000 })
      .toBe("ECONNREFUSED");
    const [response] = await once(slow.end(JSON.stringify(sampleInvoice())), "response");
    expect(Buffer.concat(await response.toArray()).toString("latin1")).toMatch(/^%PDF.*%%EOF\s*$/s);

    const { status, stderr } = await stopped;
    expect(status).toBe(0);
    expect(stderr.split("\n").filter((line) => line && !line.includes('"level":"info"'))).toEqual([]);
    expect(await reach(postgres.port, "127.0.0.1")).toBe("ECONNREFUSED");
  });

  it.each([
    [{ AUTH_SECRET: "hunter2" }, /^The setting AUTH_SECRET must be at least 32[^\n]+\.\n$/],
    [{ DATA_DIR: join(ROOT, "package.json") }, /^DATA_DIR .* cannot be used[^\n]+\.\n$/],
  ])("stops with one sentence for %j", async (settings, sentence) => {
    const { args, ...options } = way;
    const PORT = String(await freePort());
    const { status, stderr } = await runArve(args, { ...ISOLATED, DATA_DIR, PORT, ...settings }, options);
    expect([status, stderr]).toEqual([1, expect.stringMatching(sentence)]);
  });
});

it.runIf(process.platform === "linux")(
  "requests that come as soon as Next.js says Ready are checked too",
  async () => {
    const PORT = String(await freePort());
    const { args, ...options } = NEXT_START;
    const settings = {
      ...ISOLATED,
      PORT,
      DATABASE_URL: await createDatabase(),
      DATA_DIR: join(scratch, "early"),
    };
    const { child, output, finished } = spawnArve(args, settings, options);
    onTestFinished(() => child.kill() && finished);
    while (!output.stdout.includes("Ready in")) await once(child.stdout, "data");

    const server = { url: `http://127.0.0.1:${PORT}` };
    const elsewhere = fetch(`http://${OTHER_ADDRESS}:${PORT}/sign-up`).then(
      ({ status }) => status,
      () => "no answer",
    );
    // On a slow machine Arve may say that it is still starting.
    const answers = await Promise.all([
      apiClient(server)("PUT", "/invoices"),
      apiClient(server)("GET", "/invoices"),
    ]);
    expect(answers.map(({ body }) => body.error.code)).toEqual([
      expect.stringMatching(/^(method_not_allowed|unavailable)$/),
      expect.stringMatching(/^(unauthenticated|unavailable)$/),
    ]);
    expect(await elsewhere).toBe("no answer");
    expect(output.stderr.split("\n").filter((line) => line && !line.includes('"level":"info"'))).toEqual([]);
  },
);

it.runIf(process.platform === "linux").each([
  ["`next start -H`", {}, { ...NEXT_START, args: [...NEXT_START.args, "-H", OTHER_ADDRESS] }],
  [
    "HOST, in `arve start` of the standalone output",
    { HOST: OTHER_ADDRESS },
    { program: join(standalone, "dist/arve.js"), cwd: scratch },
  ],
])("the address can be chosen with %s", async (_, given, way) => {
  const DATA_DIR = `relative ${await freePort()}`;
  const server = await startArve(
    { ...ISOLATED, DATABASE_URL: await createDatabase(), DATA_DIR, ...given },
    way,
  );
  onTestFinished(() => server.stop());
  const { PORT } = server.settings;
  expect(server.output.stdout).toContain(`Arve is ready at http://${OTHER_ADDRESS}:${PORT}`);
  expect((await fetch(`http://${OTHER_ADDRESS}:${PORT}/api/health`)).status).toBe(200);
  expect(await reach(PORT, "127.0.0.1")).toBe("ECONNREFUSED");
  expect(existsSync(join(scratch, DATA_DIR, "secrets"))).toBe(true);
});

it("server.js keeps no data where the next build would delete it", async () => {
  const program = join(ROOT, ".next/standalone/server.js");
  const { status, stderr } = await runArve([], { ...ISOLATED, PORT: String(await freePort()) }, { program });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^DATA_DIR .* is inside \.next[^\n]+\.\n$/)]);
});

it("the standalone output holds the packages of every adapter", async () => {
  const chunks = join(standalone, "dist/chunks");
  const adapters = readdirSync(chunks).filter((name) =>
    /^server-(s3|inngest|graphile|resend|smtp)-/.test(name),
  );
  expect(new Set(adapters.map((name) => name.split("-")[1])).size).toBe(5);
  const imports = adapters.map((name) => `await import(${JSON.stringify(`./${name}`)});`).join("");
  const loaded = await runArve(["--eval", imports], {}, { program: "--input-type=module", cwd: chunks });
  expect(loaded).toMatchObject({ status: 0 });
});

it("no script for the browser holds react-pdf", () => {
  const holdingRenderer = (folder) =>
    readdirSync(folder, { recursive: true }).filter(
      (name) => name.endsWith(".js") && /react-pdf|pdfkit/i.test(readFileSync(join(folder, name), "utf8")),
    );
  expect(holdingRenderer(join(ROOT, "dist"))).not.toEqual([]);
  expect(holdingRenderer(join(ROOT, ".next/static"))).toEqual([]);
});
