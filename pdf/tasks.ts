import type { InvoiceOrDraft } from "@/lib/document/invoice";
import type { Snapshot } from "@/lib/document/snapshot";
import type { ErrorBody } from "@/lib/errors";

/** What a worker can do: the functions that worker.ts exports, by name. */
export interface Tasks {
  warmUp: { input: null; output: void };
  renderInvoice: { input: Snapshot<InvoiceOrDraft>; output: Uint8Array };
  checkInvoice: { input: Snapshot<InvoiceOrDraft>; output: void };
}

export type TaskName = keyof Tasks;

/** A thrown error loses its own properties between threads, so a refusal travels as data. */
export type Outcome<Name extends TaskName> = { output: Tasks[Name]["output"] } | { refusal: ErrorBody };
