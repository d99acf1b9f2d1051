import { once } from "node:events";
import { connect as connectTo, createServer } from "node:net";
import { pipeline } from "node:stream";
import { TLSSocket } from "node:tls";
import { SMTPServer } from "smtp-server";
import { expect, it, onTestFinished, vi } from "vitest";
import { connect, disconnect } from "@/db/client";
import { createDatabase } from "@/test/database";
import { JOBS } from "@/lib/server/all-jobs";
import { openGraphileEngine } from "./graphile-engine";

const plain = new URL(await createDatabase());

// The same database behind a certificate that no system trusts, as hosted ones have. smtp-server brings one.
const secureContext = new SMTPServer({}).secureContext.get("*");
const front = createServer((socket) =>
  socket.once("data", () => {
    socket.write("S");
    const secure = new TLSSocket(socket, { isServer: true, secureContext });
    pipeline(secure, connectTo(Number(plain.port), plain.hostname), secure, () => socket.destroy());
  }),
);
await once(front.listen(0, "127.0.0.1").unref(), "listening");
const secured = Object.assign(new URL(plain), { port: front.address().port });

async function handOverJob(databaseUrl) {
  const db = connect(databaseUrl);
  try {
    const engine = await openGraphileEngine({
      db,
      databaseUrl,
      jobs: JOBS,
      log: { debug() {}, warn() {}, error() {} },
    });
    await engine.dispatch([{ id: "job_1", name: "sweep" }]);
    await engine.stop();
  } finally {
    await disconnect(db);
  }
}

it.each([
  ["require", "with", secured],
  ["prefer", "with", secured],
  ["prefer", "without", plain],
])("connects by sslmode=%s to a server %s TLS, as the rest of Arve does", async (mode, _, url) => {
  await expect(handOverJob(`${url}?sslmode=${mode}`)).resolves.toBeUndefined();
});

it.each(["sslmode=verify-full", "sslrootcert=system"])("checks the certificate by %s", async (query) => {
  await expect(handOverJob(`${secured}?${query}`)).rejects.toThrow(/certificate/);
});

it("leaves a job that could not be run to the dispatcher, and keeps no copy to retry", async () => {
  // This database has no jobs table, so the attempt cannot even be recorded.
  const databaseUrl = plain.href;
  const db = connect(databaseUrl);
  onTestFinished(() => disconnect(db));
  const log = { debug: vi.fn(), warn: vi.fn(), error: vi.fn() };
  const engine = await openGraphileEngine({ db, databaseUrl, jobs: JOBS, log });
  onTestFinished(() => engine.stop());
  await engine.dispatch([{ id: "job_2", name: "sweep" }]);
  const copies = () => db.$client`select attempts from graphile_worker.jobs where key = 'job_2'`;
  await expect.poll(copies, { timeout: 20_000 }).toHaveLength(0);
  expect(log.warn).toHaveBeenCalledWith(expect.objectContaining({ jobId: "job_2" }), expect.any(String));
});
