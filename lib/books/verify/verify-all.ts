import { numberSeries } from "@/db/schema/invoices";
import type { Services } from "@/lib/platform/services";
import type { Fault } from "./schemas";
import { verifyFiles } from "./verify-files";
import { verifySeries } from "./verify-series";

export interface Tally {
  invoices: number;
  intact: number;
  /** Issued too lately for the lack of a file to be a fault. */
  waiting: number;
  series: number;
  faults: number;
}

/** The operator's check of every organization. Faults are handed over as they are found, and none is kept. */
export async function verifyAll(
  services: Services,
  report: (fault: Fault) => unknown,
  signal?: AbortSignal,
): Promise<Tally> {
  const tally = {
    invoices: 0,
    intact: 0,
    waiting: 0,
    series: await services.db.$count(numberSeries),
    faults: 0,
  };
  const found = async (fault: Fault): Promise<void> => {
    tally.faults += 1;
    await report(fault);
  };
  for await (const fault of verifySeries(services.db)) await found(fault);
  for await (const outcome of verifyFiles(services)) {
    signal?.throwIfAborted();
    tally.invoices += 1;
    if (typeof outcome === "string") tally[outcome] += 1;
    else await found(outcome);
  }
  return tally;
}
