import { once } from "node:events";
import { requireCluster } from "@/db/embedded/cluster";
import { readSettings } from "@/lib/platform/settings/settings";
import type { Fault } from "@/lib/books/verify/schemas";
import { type Tally, verifyAll } from "@/lib/books/verify/verify-all";
import { closingAfter, openServices } from "@/lib/server/startup/open-services";
import { interruption } from "./signals";

export interface VerifyOptions {
  json?: boolean;
}

interface Format {
  opening: string;
  fault(fault: Fault, index: number): string;
  closing(tally: Tally): string;
}

const FOR_PEOPLE: Format = {
  opening: "",
  fault: ({ organizationId, seriesId, invoiceId, number, message }) =>
    `${organizationId} ${seriesId ?? `${invoiceId} (${number})`}: ${message}\n`,
  closing: ({ invoices, intact, waiting, series, faults }) =>
    `Issued: ${invoices}. Files intact: ${intact}. Being archived: ${waiting}. Series: ${series}. Faults: ${faults}.\n`,
};

// One JSON document, written piece by piece.
const AS_JSON: Format = {
  opening: '{"faults":[',
  fault: (fault, index) => (index > 0 ? "," : "") + JSON.stringify(fault),
  closing: ({ faults, ...checked }) => `],"checked":${JSON.stringify(checked)},"ok":${faults === 0}}\n`,
};

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export async function verify({ json }: VerifyOptions): Promise<void> {
  const settings = readSettings();
  // A mistyped DATA_DIR would otherwise be set up afresh, and pass.
  if (!settings.databaseUrl) requireCluster(settings.dataDir);
  const format = json ? AS_JSON : FOR_PEOPLE;
  const signal = interruption();
  await closingAfter(async (defer) => {
    const services = await openServices(settings, defer, { allowLostFiles: true });
    let index = 0;
    await print(format.opening);
    const tally = await verifyAll(services, (fault) => print(format.fault(fault, index++)), signal);
    await print(format.closing(tally));
    if (tally.faults > 0) process.exitCode = 1;
  });
}
