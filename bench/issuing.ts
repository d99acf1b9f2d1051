import { rmSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { newApiClient } from "@/test/api-client";
import { startArve } from "@/test/arve-process";
import { buyer, line, sampleInvoice } from "@/test/sample-invoice";
import { figure, type Result } from "./results";
import { race } from "./timing";

const CLIENTS = 4;
const INVOICES_PER_ROUND = 60;
const MOST_TIMES_AS_LONG = 3;

const lines = Array.from({ length: 10 }, (_, index) =>
  line({ description: `Design work, part ${index + 1}` }),
);

/** What the database, the numbering and the archive add to rendering an invoice. */
export async function* measure(): AsyncIterable<Result> {
  const server = await startArve({ API_RATE_LIMIT: "1000000", LOG_LEVEL: "error" });
  try {
    const call = await newApiClient(server);
    async function api(method: string, path: string, body?: unknown) {
      const answer = await call(method, path, body);
      if (answer.status >= 300) throw new Error(`${path} answered ${answer.status}.`);
      return answer.body;
    }
    async function issueOne(): Promise<void> {
      const { id } = await api("POST", "/invoices", { buyer, lines });
      await api("POST", `/invoices/${id}/finalize`);
      await api("GET", `/invoices/${id}/pdf`);
    }
    /** The time runs until no job is left, so that no work is put off until the other contender's turn. */
    const roundOf = (work: () => Promise<unknown>) => () => async () => {
      let left = INVOICES_PER_ROUND;
      const client = async (): Promise<void> => {
        while (left-- > 0) await work();
      };
      await Promise.all(Array.from({ length: CLIENTS }, client));
      while ((await api("GET", "/jobs?limit=1")).data.length > 0) await pause(20);
    };

    const { rendering, issuing } = await race(
      {
        rendering: roundOf(() => api("POST", "/render", sampleInvoice({ lines }))),
        issuing: roundOf(issueOne),
      },
      { warmUps: 3, rounds: 5 },
    );
    const rate = (time: number): string => figure((INVOICES_PER_ROUND * 1000) / time);
    yield {
      work: "Drafting, finalizing and downloading ten lines, with four clients",
      target: `At most ${MOST_TIMES_AS_LONG} times the time of \`POST /render\``,
      measured: `${figure(issuing / rendering)}×: ${rate(issuing)} against ${rate(rendering)} a second`,
      met: issuing <= MOST_TIMES_AS_LONG * rendering,
    };
  } finally {
    await server.stop();
    rmSync(server.settings.DATA_DIR, { recursive: true });
  }
}
