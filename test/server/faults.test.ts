import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import postgres from "postgres";
import { expect, it, onTestFinished } from "vitest";
import { newApiClient } from "../api-client";
import { runArve, scratchFolder, startArve } from "../arve-process";
import { createDatabase } from "../database";
import { buyer, line } from "../sample-invoice";
import { startResend } from "../stand-ins/resend-stand-in";

const INVOICES = 200;
const KILLS_AT = [20, 60, 100, 140, 180];
const seed = Number(process.env.FAULT_SEED ?? 20261221);

const dice = fc.sample(fc.noBias(fc.nat(99)), { seed, numRuns: 10_000 });
let thrown = 0;
const roll = () => dice[thrown++ % dice.length];

/** The server's files/ is a link, which is turned at a stroke between a real folder and something that is none. */
function unreliableDisk(dataDir) {
  mkdirSync(join(dataDir, "sound"));
  writeFileSync(join(dataDir, "broken"), "");
  const pointAt = (target) => {
    symlinkSync(target, join(dataDir, "next"));
    renameSync(join(dataDir, "next"), join(dataDir, "files"));
  };
  pointAt("sound");
  return pointAt;
}

it(`nothing is lost or doubled through kills and failures (seed ${seed})`, { timeout: 400_000 }, async () => {
  const resend = await startResend();
  const DATA_DIR = scratchFolder();
  const DATABASE_URL = await createDatabase();
  const pointDiskAt = unreliableDisk(DATA_DIR);
  const sql = postgres(DATABASE_URL, { max: 1 });
  let server = await startArve({ DATA_DIR, DATABASE_URL, API_RATE_LIMIT: "1000000", ...resend.settings });
  const api = await newApiClient(server);
  let log = "";

  resend.nextFault = () => ["outage", "lost answer", "rate limit"][Math.floor(roll() / 8)];
  let isStarting = false;
  // A server refuses to start without its files, so the disk is sound meanwhile.
  const diskFaults = setInterval(() => pointDiskAt(roll() < 15 && !isStarting ? "broken" : "sound"), 50);
  onTestFinished(async () => {
    clearInterval(diskFaults);
    await Promise.all([server.stop(), sql.end()]);
    rmSync(DATA_DIR, { recursive: true });
  });

  /** A careful client: it repeats a request, under the same key, until it hears an answer. */
  async function insist(key, path, body) {
    for (; ; await sleep(200)) {
      const answer = await api("POST", path, body, { "idempotency-key": key }).catch(() => ({ status: 503 }));
      if (answer.status === 503) continue;
      expect(answer.body.error).toBeUndefined();
      return answer.body;
    }
  }

  let begun = 0;
  async function bill() {
    while (begun < INVOICES) {
      const index = begun++;
      const { id } = await insist(`draft ${index}`, "/invoices", {
        buyer,
        lines: [line({ unitPrice: index + 1 })],
      });
      await insist(`finalize ${index}`, `/invoices/${id}/finalize`);
      await insist(`send ${index}`, `/invoices/${id}/send`, {});
    }
  }

  let orphaned = 0;
  async function killRepeatedly() {
    for (const count of KILLS_AT) {
      while (begun < count) await sleep(10);
      await sleep(roll());
      log += (await server.stop("SIGKILL")).stderr;
      const held = await sql`select id from jobs where state in ('dispatched', 'running')`;
      orphaned += held.length;
      // The last kill's leases run out by themselves. The others are hurried, so that each kill finds work in hand.
      if (count !== KILLS_AT.at(-1))
        await sql`update jobs set due_at = now() where state in ('dispatched', 'running')`;
      isStarting = true;
      pointDiskAt("sound");
      server = await startArve(server.settings);
      isStarting = false;
    }
  }

  await Promise.all([bill(), bill(), bill(), bill(), killRepeatedly()]);
  clearInterval(diskFaults);
  pointDiskAt("sound");
  resend.failWith();
  await expect
    .poll(async () => (await api("GET", "/jobs")).body.data, { timeout: 120_000, interval: 500 })
    .toEqual([]);

  expect(orphaned).toBeGreaterThan(0);
  expect(log).toMatch(/ENOTDIR/);
  expect(resend.requests).toBeGreaterThan(INVOICES);

  const issued =
    await sql`select number, sequence, sha256 from invoices left join archived_files on invoice_id = id order by sequence`;
  expect(issued.map(({ sequence }) => sequence)).toEqual(
    Array.from({ length: INVOICES }, (_, index) => index + 1),
  );
  const files = readdirSync(join(DATA_DIR, "sound"), { recursive: true }).filter((name) =>
    name.endsWith(".pdf"),
  );
  expect(files).toHaveLength(INVOICES);
  const mailed = resend.accepted.map(
    ({ attachments: [{ filename, content }] }) =>
      `${filename} ${createHash("sha256").update(content, "base64").digest("hex")}`,
  );
  expect(mailed.sort()).toEqual(issued.map(({ number, sha256 }) => `${number}.pdf ${sha256}`));
  expect((await api("GET", "/emails?status=sent&limit=200")).body.data).toHaveLength(INVOICES);
  const verified = await runArve(["verify", "--json"], server.settings);
  expect([verified.status, JSON.parse(verified.stdout).checked.waiting]).toEqual([0, 0]);
});
