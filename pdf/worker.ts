// The entry of each render thread. scripts/bundle.mjs makes dist/pdf-worker.js of it.
import { readInvoiceFile } from "@/lib/document/invoice-file";
import { ArveError } from "@/lib/errors";
import * as invoices from "./invoice/render";
import { printFront } from "./report/front";
import { measurePart, printPart } from "./report/part";
import type { Outcome, TaskName, Tasks } from "./tasks";

type Handler<Name extends TaskName, Result> = (input: Tasks[Name]["input"]) => Promise<Result>;

function task<Name extends TaskName>(
  work: Handler<Name, Tasks[Name]["output"]>,
): Handler<Name, Outcome<Name>> {
  return async (input) => {
    try {
      return { output: await work(input) };
    } catch (error) {
      if (error instanceof ArveError) return { refusal: error.toJSON() };
      throw error;
    }
  };
}

export const warmUp = task<"warmUp">(invoices.warmUp);
export const readInvoice = task<"readInvoice">((json) => Promise.resolve(readInvoiceFile(json)));
export const renderPlainFile = task<"renderPlainFile">(async (json) => {
  const file = readInvoiceFile(json);
  if (file.branding) return file;
  return { number: file.snapshot.invoice.number, pdf: await invoices.renderInvoice(file.snapshot) };
});
export const renderInvoice = task<"renderInvoice">(invoices.renderInvoice);
export const checkInvoice = task<"checkInvoice">(invoices.checkInvoice);
export const measureReportPart = task<"measureReportPart">((part) => Promise.resolve(measurePart(part)));
export const printReportPart = task<"printReportPart">(printPart);
export const printReportFront = task<"printReportFront">(printFront);
