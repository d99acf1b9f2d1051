import { rmSync } from "node:fs";
import { get } from "node:http";
import { setTimeout } from "node:timers/promises";
import { newApiClient } from "@/test/api-client";
import { startArve } from "@/test/arve-process";
import { ms, type Result } from "../results";
import { percentile, race, timed } from "../timing";
import { freshInvoice } from "./invoices";

/** Enough to keep the largest default pool busy. */
const CLIENTS = 5;
const HEALTH_CHECKS = 500;

/** Not `fetch`, whose own overhead is as long as the answer takes. */
function checkHealth(url: string): Promise<void> {
  return new Promise((resolve, reject) => {
    get(`${url}/api/health`, (response) => {
      if (response.statusCode !== 200) reject(new Error(`The health check answered ${response.statusCode}.`));
      response.resume().on("end", resolve);
    }).on("error", reject);
  });
}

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
        health: () => () => checkHealth(server.url),
      },
      { warmUps: 8, rounds: 7 },
    );
    yield { work: "Refusing 10,001 lines", target: "", measured: ms(refusal) };

    const waits: number[] = [];
    let sent = 0;
    const keepRendering = async (): Promise<void> => {
      while (waits.length < HEALTH_CHECKS) await post(bodies[sent++ % bodies.length]);
    };
    const keepChecking = async (): Promise<void> => {
      while (waits.length < HEALTH_CHECKS) {
        await setTimeout(10);
        waits.push(await timed(() => checkHealth(server.url)));
      }
    };
    await Promise.all([keepChecking(), ...Array.from({ length: CLIENTS }, keepRendering)]);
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
