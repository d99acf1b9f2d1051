import { rmSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { openServices } from "@/lib/server/startup/open-services";
import { closingAfter, type Defer } from "@/lib/server/startup/closing";
import { readSettings } from "@/lib/platform/settings/settings";
import { provisionOrganization } from "@/lib/accounts/organizations/create-organization";
import { REPORT_LIMITS } from "@/lib/books/reports/schemas";
import { archiveInvoice } from "@/lib/sales/invoices/archive-invoice";
import { apiClient, draftOver, issueOver, newApiClient } from "@/test/api-client";
import { scratchFolder, startArve } from "@/test/arve-process";
import { peakMegabytes } from "./peak-memory";
import { figure, ms, type Options, type Result } from "./results";
import { seedInvoices } from "./seed";
import { percentile, timed } from "./timing";

const PAUSE_MS = 200;
/** With their credit notes, just within the limit. */
const AT_THE_LIMIT = Math.floor(REPORT_LIMITS.entries / 1.02);

async function seed(DATA_DIR: string, counts: number[], defer: Defer) {
  const services = await openServices(readSettings({ DATA_DIR, LOG_LEVEL: "error" }), defer);
  const books = [];
  for (const count of counts) {
    const owner = { name: "Bench Oy", email: `${count}@example.com`, country: "FI" };
    const { organizationId, apiKey } = await provisionOrganization(services, owner);
    const { context, from, to } = await seedInvoices(services, organizationId, count);
    // One file is real, since a server refuses to start on an archive that has lost them all.
    const [{ id }] = await services.db
      .$client`select id from invoices where organization_id = ${organizationId} limit 1`;
    await archiveInvoice(context, id);
    books.push({ apiKey, period: { from, to } });
  }
  // Or the server's sweep would set about archiving them all. No report but a bundle reads the files.
  await services.db.execute(sql`
    insert into archived_files (invoice_id, format, organization_id, storage_key, sha256, size, encryption)
    select id, 'pdf', organization_id, id, '', 0, 'none' from invoices on conflict do nothing`);
  return books;
}

async function measureIn(defer: Defer, { full }: Options): Promise<Result[]> {
  const DATA_DIR = scratchFolder();
  defer(async () => rmSync(DATA_DIR, { recursive: true }));
  const [warmUp, small, large, largest] = await seed(
    DATA_DIR,
    [2000, 10_000, 100_000, ...(full ? [AT_THE_LIMIT] : [])],
    defer,
  );
  const server = await startArve({ DATA_DIR, LOG_LEVEL: "error", API_RATE_LIMIT: "1000000" });
  defer(() => server.stop());
  const neighbour = await newApiClient(server);
  const invoices = [await issueOver(neighbour), await draftOver(neighbour)];

  /** An archived file and a draft, which must be rendered, by turns. */
  async function download(waits: number[]): Promise<void> {
    await setTimeout(PAUSE_MS);
    const path = `/invoices/${invoices[waits.length % 2].id}/pdf`;
    const wait = await timed(async () => {
      if ((await neighbour("GET", path)).status !== 200) throw new Error("An invoice did not download.");
    });
    waits.push(wait);
  }
  async function make({ apiKey, period }, kind = "sales-ledger") {
    const [api, waits, start] = [apiClient(server, apiKey), [], performance.now()];
    let { body: report } = await api("POST", "/reports", { kind, ...period });
    const answered = performance.now() - start;
    while (report.status !== "ready") {
      if (report.error || report.cause) throw new Error(report.error?.message ?? report.cause);
      await download(waits);
      report = (await api("GET", `/reports/${report.id}`)).body;
    }
    const seconds = (performance.now() - start) / 1000;
    const summary = `${figure(seconds)} s, ${report.file.pages} pages, ${figure(report.file.size / 1e6)} MB`;
    return { seconds, answered, waits, summary, peak: peakMegabytes(server.child.pid) };
  }

  await make(warmUp);
  const idle = [];
  while (idle.length < 30) await download(idle);
  const [tenth, whole] = [await make(small), await make(large)];
  const [ratio, slow] = [whole.seconds / tenth.seconds, percentile(whole.waits, 0.99)];
  const results: Result[] = [
    { work: "Ledger of 10,000 invoices", target: "", measured: tenth.summary },
    {
      work: "Ledger of 100,000",
      target: "At most 12 times as long",
      measured: `${figure(ratio)} times: ${whole.summary}`,
      met: ratio <= 12,
    },
    {
      work: "The server's peak memory",
      target: "Under 1 GB",
      measured: `${figure(whole.peak)} MB`,
      met: whole.peak < 1000,
    },
    {
      work: "Invoice downloads meanwhile",
      target: "p99 under a fiftieth of the ledger's time",
      measured: `p99 ${ms(slow)}; median ${ms(percentile(whole.waits, 0.5))}, and ${ms(percentile(idle, 0.5))} when idle`,
      met: slow < (whole.seconds * 1000) / 50,
    },
    { work: "Answering that request", target: "", measured: ms(whole.answered) },
    { work: "The same request again", target: "", measured: ms((await make(large)).answered) },
  ];
  for (const kind of ["vat", "receivables"])
    results.push({
      work: `\`${kind}\` over 100,000`,
      target: "",
      measured: (await make(large, kind)).summary,
    });
  if (!largest) return results;
  const { summary, peak } = await make(largest);
  return [
    ...results,
    {
      work: "The largest ledger",
      target: "Under 1 GB",
      measured: `${figure(peak)} MB: ${summary}`,
      met: peak < 1000,
    },
  ];
}

export async function* measure(options: Options): AsyncIterable<Result> {
  yield* await closingAfter((defer) => measureIn(defer, options));
}
