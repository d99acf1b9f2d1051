import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { sha256 } from "@/lib/platform/crypto";
import { apiClient, createOrganization, issueOver } from "../api-client";
import { runArve, scratchFolder, startArve } from "../arve-process";
import { payment, seller } from "../sample-invoice";

const folder = scratchFolder();
const [original, copy, backup] = ["original", "copy", "backup.tar.gz"].map((name) => join(folder, name));
const arve = (DATA_DIR, ...args) => runArve(args, { DATA_DIR });
const refusal = (words) => ({ status: 1, stderr: expect.stringMatching(new RegExp(`^.*${words}.*\\n$`)) });
afterAll(() => rmSync(folder, { recursive: true }));

async function serve(DATA_DIR) {
  const server = await startArve({ DATA_DIR });
  onTestFinished(() => server.stop());
  return server;
}

it("a backup made while invoices are issued restores to a copy that verifies and serves the same bytes", async () => {
  const server = await serve(original);
  const { apiKey } = await createOrganization(server.settings);
  const api = apiClient(server, apiKey);
  await api("PATCH", "/organization", { seller, payment });
  const hashes = new Map();
  async function issueAndDownload() {
    const { id } = await issueOver(api);
    hashes.set(id, sha256((await api("GET", `/invoices/${id}/pdf`)).bytes));
    return id;
  }
  const before = await issueAndDownload();
  let made;
  const making = arve(original, "backup", backup).then((result) => (made = result));
  while (!made) await issueAndDownload();
  expect(await making).toMatchObject({ status: 0, stderr: "" });
  expect(statSync(backup).mode & 0o077).toBe(0);
  const after = await issueAndDownload();
  await server.stop();

  expect(await arve(copy, "restore", backup)).toMatchObject({ status: 0, stderr: "" });
  const verified = await arve(copy, "verify", "--json");
  const { ok, faults, checked } = JSON.parse(verified.stdout);
  expect([verified.status, ok, faults]).toEqual([0, true, []]);
  expect(checked.intact).toBeGreaterThan(1);

  const restored = apiClient(await serve(copy), apiKey);
  const ids = (await restored("GET", "/invoices?status=issued&limit=200")).body.data.map(({ id }) => id);
  for (const id of [before, ...ids.slice(0, 10)])
    expect(sha256((await restored("GET", `/invoices/${id}/pdf`)).bytes)).toBe(hashes.get(id));
  expect(ids).not.toContain(after);
  expect(Number((await issueOver(restored)).number.match(/(?<!\d)\d+$/))).toBe(checked.invoices + 1);
}, 180_000);

it("verify names the files that the copy has lost", async () => {
  rmSync(join(copy, "files"), { recursive: true });
  const { status, stdout } = await arve(copy, "verify", "--json");
  const { ok, faults } = JSON.parse(stdout);
  expect([status, ok, faults[0].kind, faults[0].number]).toEqual([
    1,
    false,
    "file_damaged",
    expect.stringMatching(/01$/),
  ]);
});

it("neither command overwrites anything", async () => {
  expect(await arve(original, "backup", backup)).toMatchObject(refusal("exists already"));
  expect(await arve(original, "restore", backup)).toMatchObject(refusal("holds data already"));
});

it("a backup that cannot be written says so, and stops the database that it started", async () => {
  expect(await arve(original, "backup", join(backup, "inside"))).toMatchObject(refusal("No backup was made"));
  expect(existsSync(join(original, "postgres/cluster/postmaster.pid"))).toBe(false);
});

it("a folder with no data is neither backed up nor passed as sound", async () => {
  const mistyped = join(folder, "mistyped");
  expect(await arve(mistyped, "backup", join(folder, "empty.tar.gz"))).toMatchObject(refusal("no database"));
  expect(await arve(mistyped, "verify")).toMatchObject(refusal("no database"));
  expect(existsSync(mistyped)).toBe(false);
});

it.each([
  ["cut in half", (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ["one byte short", (bytes) => bytes.subarray(0, -1)],
  ["changed in one bit", (bytes) => bytes.fill(bytes[500_000] ^ 1, 500_000, 500_001)],
  ["empty", () => ""],
  ["an empty archive", () => gzipSync(Buffer.alloc(1024))],
])("a backup that is %s is refused, and leaves nothing behind", async (name, spoil) => {
  const [file, target] = [join(folder, "spoiled.tar.gz"), join(folder, name)];
  writeFileSync(file, spoil(readFileSync(backup)));
  expect(await arve(target, "restore", file)).toMatchObject(refusal("is damaged, cut short"));
  expect(readdirSync(target)).toEqual([]);
});
