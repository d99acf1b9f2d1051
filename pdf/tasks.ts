import type { InvoiceOrDraft } from "@/lib/document/invoice";
import type { InvoiceFile } from "@/lib/document/invoice-file";
import type { Snapshot } from "@/lib/document/snapshot";
import type { Front, PrintedFront } from "./report/front";
import type { Measure, NumberedPart, Part } from "./report/part";

/** What a worker can do: the functions that worker.ts exports, by name. */
export interface Tasks {
  warmUp: { input: null; output: void };
  readInvoice: { input: Uint8Array; output: InvoiceFile };
  renderPlainFile: { input: Uint8Array; output: { number: string; pdf: Uint8Array } | InvoiceFile };
  renderInvoice: { input: Snapshot<InvoiceOrDraft>; output: Uint8Array };
  checkInvoice: { input: Snapshot<InvoiceOrDraft>; output: void };
  measureReportPart: { input: Part; output: Measure };
  printReportPart: { input: NumberedPart; output: Uint8Array };
  printReportFront: { input: Front; output: PrintedFront };
}

export type TaskName = keyof Tasks;
