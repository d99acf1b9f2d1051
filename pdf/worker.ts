// The entry of each render thread. scripts/bundle.mjs makes dist/pdf-worker.js of it.
import { setImmediate } from "node:timers/promises";
import { readInvoiceFile } from "@/lib/core/document/invoice-file";
import { faultsIn } from "@/lib/core/einvoice/faults";
import { writeXml } from "@/lib/core/einvoice/write-xml";
import { type Outcome, outcomeOf } from "@/lib/core/errors";
import * as invoices from "./invoice/render";
import { measurePart, printFront, printPart } from "./report/pages";
import type { TaskName, Tasks } from "./tasks";

function task<Name extends TaskName>(
  work: (input: Tasks[Name]["input"]) => Tasks[Name]["output"],
): (input: Tasks[Name]["input"]) => Promise<Outcome<Tasks[Name]["output"]>> {
  return async (input) => {
    const outcome = await outcomeOf(() => work(input));
    // React holds on to a whole document until the event loop turns, which in a busy worker it may never do.
    await setImmediate();
    return outcome;
  };
}

export const warmUp = task<"warmUp">(invoices.warmUp);
export const renderJson = task<"renderJson">(({ json, format, logo }) => {
  const { snapshot, branding } = readInvoiceFile(json);
  if (branding?.logo !== undefined && !logo) return { needsLogo: branding.logo };
  const { number } = snapshot.invoice;
  if (format === "totals")
    return { number, bytes: Buffer.from(`${JSON.stringify(snapshot.calculation.totals, null, 2)}\n`) };
  if (format !== "pdf") return { number, bytes: writeXml(snapshot, format) };
  const bytes = invoices.renderInvoice({ ...snapshot, branding: branding && { ...branding, logo } });
  return { number, bytes, eInvoiceFault: faultsIn("cii", snapshot)[0] };
});
export const renderXml = task<"renderXml">(({ snapshot, format }) => writeXml(snapshot, format));
export const renderInvoice = task<"renderInvoice">(invoices.renderInvoice);
export const checkInvoice = task<"checkInvoice">(invoices.checkInvoice);
export const measureReportPart = task<"measureReportPart">(measurePart);
export const printReportPart = task<"printReportPart">(printPart);
export const printReportFront = task<"printReportFront">(printFront);
