import { rmSync } from "node:fs";
import { openServices } from "@/lib/server/startup/open-services";
import { closingAfter } from "@/lib/server/startup/closing";
import { readSettings } from "@/lib/platform/settings/settings";
import { apiClient, createOrganization, draftOver } from "@/test/api-client";
import { startArve } from "@/test/arve-process";
import { payment, seller } from "@/test/sample-invoice";
import { figure, ms, type Result } from "./results";
import { seedInvoices } from "./seed";
import { race, timed } from "./timing";

const FINALIZATIONS = 400;
const CLIENTS = 4;

/** A server and a database of its own, so that the small organization is not slowed by the large one's rows. */
async function serveOrganizationOf(invoices: number) {
  const settings = { LOG_LEVEL: "error", API_RATE_LIMIT: "1000000" };
  const server = await startArve(settings);
  const { organizationId, apiKey } = await createOrganization(server.settings);
  const call = apiClient(server, apiKey);
  const api = async (method: string, path: string, body?: unknown) => {
    const answer = await call(method, path, body);
    if (answer.status >= 300) throw new Error(`${path} answered ${answer.status}.`);
    return answer;
  };
  await api("PATCH", "/organization", { seller, payment });
  const bytesEach = await closingAfter(async (defer) => {
    const services = await openServices(readSettings(server.settings), defer);
    await seedInvoices(services, organizationId, invoices);
    const [{ size }] = await services.db.$client`select pg_database_size(current_database()) as size`;
    return Number(size) / invoices;
  });
  const [oldest] = (await api("GET", "/invoices?order=asc&limit=1")).body.data;
  return { server, api, oldest, bytesEach };
}

type Served = Awaited<ReturnType<typeof serveOrganizationOf>>;

const REQUESTS: Record<string, (served: Served) => string> = {
  "The list": () => "/invoices",
  "The list of overdue invoices": () => "/invoices?paymentStatus=overdue",
  "The list by total": () => "/invoices?sort=total",
  "Search for a number": ({ oldest }) => `/invoices?search=${oldest.number}`,
  "Search for a common word": () => "/invoices?search=СВІТАНОК",
  "Search that finds nothing": () => "/invoices?search=nobody",
  "The overview": () => "/overview",
  "An archived download": ({ oldest }) => `/invoices/${oldest.id}/pdf`,
};

/** Each is archived in the background meanwhile, and the time runs until that is done too. */
async function finalizations({ api }: Served): Promise<Result> {
  const ids: string[] = [];
  while (ids.length < FINALIZATIONS) ids.push((await draftOver(api)).id);
  const finalizeAll = async (): Promise<void> => {
    while (ids.length > 0) await api("POST", `/invoices/${ids.pop()}/finalize`);
  };
  const issuing = await timed(() => Promise.all(Array.from({ length: CLIENTS }, finalizeAll)));
  const catchingUp = await timed(async () => {
    while ((await api("GET", "/jobs?limit=1")).body.data.length > 0)
      await new Promise((wake) => setTimeout(wake, 50));
  });
  const rate = (time: number): string => figure((FINALIZATIONS * 1000) / time);
  return {
    work: "Finalizations a second, in one organization of 100,000 invoices",
    target: "",
    measured: `${rate(issuing)}, or ${rate(issuing + catchingUp)} until all are archived`,
  };
}

export async function* measure(): AsyncIterable<Result> {
  const [small, large] = [await serveOrganizationOf(1000), await serveOrganizationOf(100_000)];
  try {
    for (const [work, pathOf] of Object.entries(REQUESTS)) {
      const contender = (served: Served) => () => () => served.api("GET", pathOf(served));
      const { few, many } = await race(
        { few: contender(small), many: contender(large) },
        { warmUps: 20, rounds: 60 },
      );
      yield {
        work,
        target: "At 100,000 invoices, within twice the time at 1,000",
        measured: `${figure(many / few)}×: ${ms(many)} against ${ms(few)}`,
        met: many <= 2 * few,
      };
    }
    yield await finalizations(large);
    yield {
      work: "Postgres for each invoice, without its audit events and mail",
      target: "",
      measured: `${figure(large.bytesEach / 1000)} KB`,
    };
  } finally {
    for (const { server } of [small, large]) {
      await server.stop();
      rmSync(server.settings.DATA_DIR, { recursive: true });
    }
  }
}
