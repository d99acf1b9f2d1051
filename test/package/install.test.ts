import { execFile } from "node:child_process";
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { apiClient, issueOver } from "../api-client";
import { scratchFolder, startArve } from "../arve-process";
import { readPdf } from "../read-pdf";
import { buyer, payment, sampleInvoice, seller } from "../sample-invoice";

const ROOT = join(import.meta.dirname, "../..");
const scratch = scratchFolder();
const cwd = join(scratch, "an empty folder");
afterAll(() => rmSync(scratch, { recursive: true }));

// Only npm's own settings are passed on, since those of this run would point it back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_ENV)/.test(name),
  ),
);
const run = async (folder, command, ...args) =>
  (await promisify(execFile)(command, args, { cwd: folder, env, maxBuffer: 1e8 })).stdout;
const arve = (...args) => run(cwd, "npx", "--no", "--", "arve", ...args);

it("installs into an empty folder", { timeout: 600_000 }, async () => {
  const pack = async () =>
    join(
      scratch,
      (await run(ROOT, "npm", "pack", "--silent", "--pack-destination", scratch)).trim().split("\n").at(-1),
    );
  const source = process.env.INSTALL_FROM ?? (await pack());
  mkdirSync(cwd);
  await run(cwd, "npm", "install", "--prefix", cwd, "--prefer-offline", "--no-audit", "--no-fund", source);
  expect(await arve("--version")).toMatch(/^\d+\.\d+\.\d+\n$/);
});

it("takes under 700 MB", () => {
  const folder = join(cwd, "node_modules");
  const sizes = readdirSync(folder, { recursive: true }).map((path) => lstatSync(join(folder, path)).size);
  // Each file is rounded up to a disk's blocks of 4 KB.
  const megabytes = sizes.reduce((sum, size) => sum + Math.ceil(size / 4096) * 4096, 0) / 1e6;
  console.log(`Installed, Arve takes ${Math.round(megabytes)} MB.`);
  expect(megabytes).toBeLessThan(700);
});

it("renders a PDF", async () => {
  writeFileSync(join(cwd, "a.json"), JSON.stringify(sampleInvoice({ notes: "請求書" })));
  await arve("render", "a.json");
  expect((await readPdf(readFileSync(join(cwd, "a.pdf")))).text).toContain("請求書");
});

it("serves the whole product", async () => {
  const server = await startArve(
    { DATA_DIR: join(cwd, "data") },
    { cwd, program: join(cwd, "node_modules/.bin/arve") },
  );
  onTestFinished(() => server.stop());
  const created = await arve(
    "org",
    "create",
    "--name",
    seller.name,
    "--email",
    "owner@example.com",
    "--country",
    "FI",
    "--json",
  );
  const api = apiClient(server, JSON.parse(created).apiKey);

  const logo = Buffer.from(
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><rect width="9" height="9"/></svg>',
  );
  expect(
    (
      await api("PATCH", "/organization", {
        seller,
        payment,
        branding: { logo: `data:image/svg+xml;base64,${logo.toString("base64")}` },
      })
    ).status,
  ).toBe(200);
  const { id, issueDate } = await issueOver(api);
  expect((await readPdf((await api("GET", `/invoices/${id}/pdf`)).bytes)).text).toContain(buyer.name);
  expect((await api("GET", `/exports/accounting?from=${issueDate}&to=${issueDate}&format=xlsx`)).status).toBe(
    200,
  );
  const report = (await api("POST", "/reports", { kind: "bundle", from: issueDate, to: issueDate })).body;
  await expect
    .poll(async () => (await api("GET", `/reports/${report.id}`)).body.status, { timeout: 30_000 })
    .toBe("ready");

  const page = await (await fetch(`${server.url}/sign-up`)).text();
  expect(page).toContain("Create your account");
  const assets = new Set(page.match(/\/_next\/static\/[^"\\]+/g));
  expect(assets.size).toBeGreaterThan(2);
  for (const asset of assets) expect((await fetch(server.url + asset)).status).toBe(200);
  for (const file of ["robots.txt", "icon.svg", "favicon.ico", "apple-touch-icon.png"])
    expect((await fetch(`${server.url}/${file}`)).status, file).toBe(200);
  const font = await fetch(`${server.url}/fonts/NotoSans_400Regular.ttf`);
  expect([font.status, font.headers.get("content-encoding")]).toEqual([200, null]);
  await font.arrayBuffer();
  const licenses = await (await fetch(`${server.url}/licenses.txt`)).text();
  // One that only a worker bundles, one that only the browser gets, and one that comes with another.
  for (const name of ["csv-parse", "@fontsource-variable/inter", "yoga-layout"])
    expect(licenses).toContain(name);
  expect(server.output.stderr).not.toContain('"level":"error"');
});
