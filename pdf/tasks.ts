import type { Logo } from "@/lib/core/document/branding";
import type { RenderFormat } from "@/lib/core/document/file";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import type { FieldError } from "@/lib/core/errors";
import type { NumberedPart, PrintedFront, ReportFront } from "./report/pages";
import type { PartMeasure, ReportPart } from "./report/plan";

export interface JsonToRender {
  json: Uint8Array;
  format: RenderFormat;
  /** The JSON's own logo, decoded. */
  logo?: Logo;
}

export type RenderedJson =
  | { number: string; bytes: Uint8Array; eInvoiceFault?: FieldError }
  /** A render worker decodes no picture, so it hands this one back. */
  | { needsLogo: string };

/** What a worker can do: the functions that worker.ts exports, by name. */
export interface Tasks {
  warmUp: { input: null; output: void };
  renderJson: { input: JsonToRender; output: RenderedJson };
  renderXml: { input: { snapshot: Snapshot; format: XmlFormat }; output: Uint8Array };
  renderInvoice: { input: Snapshot<InvoiceOrDraft>; output: Uint8Array };
  checkInvoice: { input: Snapshot<InvoiceOrDraft>; output: void };
  measureReportPart: { input: ReportPart; output: PartMeasure };
  printReportPart: { input: NumberedPart; output: Uint8Array };
  printReportFront: { input: ReportFront; output: PrintedFront };
}

export type TaskName = keyof Tasks;
