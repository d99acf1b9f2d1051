import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { PACKAGE_ROOT } from "@/lib/platform/settings/package-root";
import { newApiClient } from "@/test/api-client";
import { startArve } from "@/test/arve-process";
import { ms, type Result } from "../results";
import { percentile, race } from "../timing";
import { freshInvoice } from "./invoices";

/** Enough to keep the largest default pool busy. */
const CLIENTS = 5;

export async function* measure(): AsyncIterable<Result> {
  const server = await startArve({ API_RATE_LIMIT: "1000000", LOG_LEVEL: "error" });
  try {
    const api = await newApiClient(server);
    const post = async (body: string, expected = 200): Promise<void> => {
      const { status, bytes } = await api("POST", "/render", body);
      if (status !== expected)
        throw new Error(`Rendering answered ${status}: ${bytes.toString().slice(0, 300)}`);
    };
    const bodies = Array.from({ length: 30 }, () => JSON.stringify(freshInvoice(1000)));
    const tooLong = JSON.stringify(freshInvoice(10_001));
    const { render, refusal } = await race(
      {
        render: (round) => () => post(bodies[round]),
        refusal: () => () => post(tooLong, 422),
      },
      { warmUps: 8, rounds: 7 },
    );
    yield { work: "Refusing 10,001 lines", target: "", measured: ms(refusal) };

    let waits: number[] | undefined;
    let sent = 0;
    const keepRendering = async (): Promise<void> => {
      while (!waits) await post(bodies[sent++ % bodies.length]);
    };
    const probe = new Worker(join(PACKAGE_ROOT, "dist/bench-health.js"), { workerData: server.url });
    const probed = once(probe, "message").then((message) => ([waits] = message));
    await Promise.all([probed, ...Array.from({ length: CLIENTS }, keepRendering)]);
    const p99 = percentile(waits, 0.99);
    yield {
      work: "`GET /api/health` while every worker renders",
      target: "p99 under a tenth of one 1,000-line `POST /render`",
      measured: `${ms(p99)} against ${ms(render)}; median ${ms(percentile(waits, 0.5))}`,
      met: p99 < render / 10,
    };
  } finally {
    await server.stop();
    rmSync(server.settings.DATA_DIR, { recursive: true });
  }
}
