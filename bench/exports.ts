import { rmSync } from "node:fs";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { sql } from "drizzle-orm";
import { openServices } from "@/lib/server/startup/open-services";
import { closingAfter } from "@/lib/server/startup/closing";
import { addDays } from "@/lib/core/calendar";
import { readSettings } from "@/lib/platform/settings/settings";
import type { Context } from "@/lib/platform/context";
import { sha256 } from "@/lib/platform/crypto";
import { exportAccounting } from "@/lib/books/exports/export-accounting";
import { EXPORT_FORMATS, type ExportQuery } from "@/lib/books/exports/schemas";
import { streamResponse } from "@/lib/server/http/responses";
import { provisionOrganization } from "@/lib/accounts/organizations/create-organization";
import type { Services } from "@/lib/platform/services";
import { scratchFolder } from "@/test/arve-process";
import { fillInMapping } from "@/test/read-export";
import { figure, type Options, type Result } from "./results";
import { seedInvoices } from "./seed";
import { timed } from "./timing";

const INVOICES = 100_000;
const DAYS_OF_A_TENTH = 36;
const ALLOWED_GROWTH = 1.25;

setFlagsFromString("--expose-gc");
const collectGarbage = runInNewContext("gc");

/** What is still reachable. Resident memory would mostly show how lazy the garbage collector is. */
function liveMegabytes(): number {
  collectGarbage();
  // Buffers are freed in the background, and the next collection waits for that.
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

async function download(
  context: Context,
  query: ExportQuery,
): Promise<Record<"peak" | "megabytes" | "seconds", number>> {
  let [peak, bytes] = [0, 0];
  const sample = (): void => void (peak = Math.max(peak, liveMegabytes()));
  const sampler = setInterval(sample, 3000);
  const time = await timed(async () => {
    const response = await streamResponse(await exportAccounting(context, query), context.services.log);
    sample();
    for await (const chunk of response.body) bytes += chunk.length;
  }).finally(() => clearInterval(sampler));
  return { peak, megabytes: bytes / 1e6, seconds: time / 1000 };
}

/** Rendering 100,000 PDFs would measure something else, so the store answers every key with one file. */
async function pretendArchived(services: Services): Promise<void> {
  const bytes = Buffer.alloc(10_000);
  services.storage = { ...services.storage, get: async () => ({ bytes, encryption: "none" }) };
  await services.db.execute(sql`
    insert into archived_files (invoice_id, format, organization_id, storage_key, sha256, size, encryption)
    select id, format, organization_id, id, ${sha256(bytes)}, ${bytes.length}, 'none'
    from invoices, unnest(array['pdf', 'cii']) as format`);
}

async function measureIn(services: Services, { full }: Options): Promise<Result[]> {
  const { organizationId } = await provisionOrganization(services, {
    name: "Bench Oy",
    email: "bench@example.com",
    country: "FI",
  });
  const start = performance.now();
  const { context, from, to } = await seedInvoices(services, organizationId, INVOICES);
  const results: Result[] = [
    {
      work: "Seeding 100,000 invoices",
      target: "",
      measured: `${figure((performance.now() - start) / 1000)} s`,
    },
  ];
  await fillInMapping(context);
  if (full) await pretendArchived(services);

  for (const format of EXPORT_FORMATS.filter((name) => full || name !== "zip")) {
    const tenth = await download(context, {
      format,
      delimiter: "comma",
      from,
      to: addDays(from, DAYS_OF_A_TENTH),
    });
    const whole = await download(context, { format, delimiter: "comma", from, to });
    results.push({
      work: `Export of 100,000 invoices as \`${format}\``,
      target: "Live memory within 25% of that for 10,000",
      measured: `${figure(whole.peak)} MB against ${figure(tenth.peak)} MB; ${figure(whole.megabytes)} MB in ${figure(whole.seconds)} s`,
      met: whole.peak <= tenth.peak * ALLOWED_GROWTH,
    });
  }
  return results;
}

export async function* measure(options: Options): AsyncIterable<Result> {
  yield* await closingAfter(async (defer) => {
    const DATA_DIR = scratchFolder();
    defer(async () => rmSync(DATA_DIR, { recursive: true }));
    return measureIn(await openServices(readSettings({ DATA_DIR, LOG_LEVEL: "error" }), defer), options);
  });
}
