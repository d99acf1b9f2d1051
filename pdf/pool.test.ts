import { mkdtempSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { ArveError } from "@/lib/core/errors";
import { snapshotOf } from "@/test/print-invoice";
import { readPdf } from "@/test/read-pdf";
import { line, sampleInvoice } from "@/test/sample-invoice";
import { renderInvoice } from "./invoice/render";
import { RenderPool } from "./pool";

function openPool(options = {}) {
  const pool = new RenderPool({
    workerFile: join(import.meta.dirname, "../dist/pdf-worker.js"),
    threads: 1,
    ...options,
  });
  onTestFinished(() => pool.close());
  return pool;
}

const enormous = () => snapshotOf({ lines: Array(240).fill(line({ detail: "a b\n".repeat(5000) })) });

test("the bytes depend on neither the time zone, the clock nor what was rendered before", async () => {
  const snapshot = snapshotOf({ lines: [line({ description: "a e é ش 北 fi" })] });
  const pool = openPool();
  const fresh = await pool.renderInvoice("org", snapshot);
  await pool.renderInvoice(
    "org",
    snapshotOf({ locale: "ru", lines: [line({ description: "ǻ ệ й ڜ 京 ﬁ" })] }),
  );
  expect((await pool.renderInvoice("org", snapshot)).equals(fresh)).toBe(true);

  vi.stubEnv("TZ", "Pacific/Honolulu");
  vi.setSystemTime("2031-01-01");
  onTestFinished(() => void vi.unstubAllEnvs().useRealTimers());
  expect((await renderInvoice(snapshot)).equals(fresh)).toBe(true);
});

test("a burst of 200 renders is all answered, each with its own document", async () => {
  const pool = openPool({ threads: 2 });
  await pool.warmUp();
  const files = await Promise.all(
    Array.from({ length: 200 }, (_, index) => pool.renderInvoice("org", snapshotOf({ number: `N${index}` }))),
  );
  for (const index of [0, 99, 199])
    expect((await readPdf(files[index])).info.Title).toBe(`Invoice N${index}`);
});

test("a refusal crosses from the worker whole", async () => {
  const pool = openPool();
  const snapshot = snapshotOf({ buyerReference: "\u{13000}" });
  for (const attempt of [
    () => pool.renderInvoice("org", snapshot),
    () => pool.checkPrintable("org", snapshot),
  ]) {
    const error = await attempt().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ArveError);
    expect(error).toMatchObject({ status: 422, fields: [{ path: "buyerReference" }] });
  }
  await expect(pool.checkPrintable("org", snapshotOf())).resolves.toBeUndefined();
});

test("a worker reads an invoice's JSON as this thread would", async () => {
  const pool = openPool();
  const read = (fields) =>
    pool.renderJson("org", { json: Buffer.from(JSON.stringify(sampleInvoice(fields))), format: "pdf" });
  expect(Buffer.from((await read()).bytes).equals(await renderInvoice(snapshotOf()))).toBe(true);
  await expect(read({ lines: Array(10_001).fill(line()) })).rejects.toThrow("at most 10000 lines");
});

test("past the queue's bound the answer is to try again", async () => {
  const pool = openPool({ maxWaiting: { short: 1, long: 1 } });
  const outcomes = await Promise.allSettled([1, 2, 3].map(() => pool.renderInvoice("org", snapshotOf())));
  expect(outcomes.map(({ reason }) => reason?.code)).toEqual([undefined, undefined, "unavailable"]);
});

test("a render that takes too long is ended", async () => {
  const pool = openPool({ timeLimitSeconds: 0.05 });
  await expect(pool.checkPrintable("org", enormous())).rejects.toMatchObject({
    code: "render_limit_exceeded",
    message: expect.stringContaining("0.05 seconds"),
  });
});

test("a render that needs too much memory ends only its worker", async () => {
  const pool = openPool({ memoryLimitMb: 128 });
  const [greedy, next] = await Promise.allSettled([
    pool.renderInvoice("org", enormous()),
    pool.renderInvoice("org", snapshotOf()),
  ]);
  expect(greedy.reason).toMatchObject({
    code: "render_limit_exceeded",
    message: expect.stringContaining("128 MB"),
  });
  expect((await readPdf(next.value)).text).toContain("Design work");
});

test("an issued document is rendered even if it is past the limits", async () => {
  const pool = openPool({ memoryLimitMb: 64 });
  const snapshot = snapshotOf({ lines: Array(20).fill(line({ detail: "a b\n".repeat(5000) })) });
  await expect(pool.renderInvoice("org", snapshot)).rejects.toMatchObject({ code: "render_limit_exceeded" });
  expect((await pool.renderIssued("org", snapshot, "pdf")).subarray(0, 5).toString()).toBe("%PDF-");
});

test("a worker keeps nothing of the documents that it has rendered", async () => {
  const pool = openPool({ memoryLimitMb: 128 });
  const snapshot = snapshotOf({ lines: [line({ detail: "a b c d\n".repeat(12_000) })] });
  for (let count = 0; count < 15; count++)
    await expect(pool.renderInvoice("org", snapshot)).resolves.toBeInstanceOf(Buffer);
});

test.each([
  [true, "second"],
  [false, "first"],
])(
  "if following the worker's file is %s, a render after a rebuild is by the %s bundle",
  async (follows, expected) => {
    const folder = mkdtempSync(join(tmpdir(), "arve-worker-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const workerFile = join(folder, "worker.mjs");
    const build = (name, time) => {
      writeFileSync(
        workerFile,
        `export const warmUp = () => {}, renderInvoice = () => ({ output: Buffer.from("${name}") });`,
      );
      utimesSync(workerFile, time, time);
    };
    const pool = openPool({ workerFile });
    if (follows) pool.followWorkerFile();
    build("first", 1);
    await pool.renderInvoice("org", snapshotOf());
    build("second", 2);
    expect(String(await pool.renderInvoice("org", snapshotOf()))).toBe(expected);
  },
);

test("closing finishes what was accepted and refuses more", async () => {
  const pool = openPool();
  const accepted = Promise.all([
    pool.renderInvoice("org", snapshotOf()),
    pool.renderInvoice("org", snapshotOf()),
  ]);
  await pool.close();
  expect(await accepted).toHaveLength(2);
  await expect(pool.renderInvoice("org", snapshotOf())).rejects.toMatchObject({ code: "unavailable" });
});

test("warming up fails when the worker's bundle is missing", async () => {
  await expect(openPool({ workerFile: join(import.meta.dirname, "missing.js") }).warmUp()).rejects.toThrow(
    "missing.js",
  );
});
