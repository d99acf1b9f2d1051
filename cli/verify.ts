import { once } from "node:events";
import type { IntegrityFault } from "@/lib/books/verify/schemas";
import { type VerificationCounts, verifyAll } from "@/lib/books/verify/verify-all";
import { abortOnSignal, closingAfter } from "@/lib/server/startup/closing";
import { readSettingsOfExistingData } from "@/lib/server/startup/data-folder";
import { openServices } from "@/lib/server/startup/open-services";

export interface VerifyFlags {
  json?: boolean;
}

interface VerifyOutput {
  opening: string;
  fault(fault: IntegrityFault, index: number): string;
  closing(tally: VerificationCounts): string;
}

const FOR_PEOPLE: VerifyOutput = {
  opening: "",
  fault: ({ organizationId, seriesId, invoiceId, number, message }) =>
    `${organizationId} ${seriesId ?? `${invoiceId} (${number})`}: ${message}\n`,
  closing: ({ invoices, intact, waiting, series, faults }) =>
    `Issued: ${invoices}. Files intact: ${intact}. Being archived: ${waiting}. Series: ${series}. Faults: ${faults}.\n`,
};

// One JSON document, written piece by piece.
const AS_JSON: VerifyOutput = {
  opening: '{"faults":[',
  fault: (fault, index) => (index > 0 ? "," : "") + JSON.stringify(fault),
  closing: ({ faults, ...checked }) => `],"checked":${JSON.stringify(checked)},"ok":${faults === 0}}\n`,
};

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

export async function verify({ json }: VerifyFlags): Promise<void> {
  const settings = readSettingsOfExistingData();
  const format = json ? AS_JSON : FOR_PEOPLE;
  const signal = abortOnSignal();
  await closingAfter(async (defer) => {
    const services = await openServices(settings, defer, { allowLostFiles: true });
    let index = 0;
    await print(format.opening);
    const tally = await verifyAll(services, (fault) => print(format.fault(fault, index++)), signal);
    await print(format.closing(tally));
    if (tally.faults > 0) process.exitCode = 1;
  });
}
