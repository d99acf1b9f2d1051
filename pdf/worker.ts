// The entry of each render thread. scripts/bundle.mjs makes dist/pdf-worker.js of it.
import { readInvoiceFile } from "@/lib/document/invoice-file";
import { type Outcome, outcomeOf } from "@/lib/outcome";
import * as invoices from "./invoice/render";
import { printFront } from "./report/front";
import { measurePart, printPart } from "./report/part";
import type { TaskName, Tasks } from "./tasks";

function task<Name extends TaskName>(
  work: (input: Tasks[Name]["input"]) => Tasks[Name]["output"] | Promise<Tasks[Name]["output"]>,
): (input: Tasks[Name]["input"]) => Promise<Outcome<Tasks[Name]["output"]>> {
  return (input) => outcomeOf(() => work(input));
}

export const warmUp = task<"warmUp">(invoices.warmUp);
export const readInvoice = task<"readInvoice">(readInvoiceFile);
export const renderPlainFile = task<"renderPlainFile">(async (json) => {
  const file = readInvoiceFile(json);
  if (file.branding) return file;
  return { number: file.snapshot.invoice.number, pdf: await invoices.renderInvoice(file.snapshot) };
});
export const renderInvoice = task<"renderInvoice">(invoices.renderInvoice);
export const checkInvoice = task<"checkInvoice">(invoices.checkInvoice);
export const measureReportPart = task<"measureReportPart">(measurePart);
export const printReportPart = task<"printReportPart">(printPart);
export const printReportFront = task<"printReportFront">(printFront);
