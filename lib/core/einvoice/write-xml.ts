import type { Snapshot } from "@/lib/core/document/snapshot";
import { validationError } from "@/lib/core/errors";
import { writeCii } from "./cii";
import { toEInvoice } from "./e-invoice";
import { faultsIn } from "./faults";
import type { XmlFormat } from "./formats";
import { writeUbl } from "./ubl";

function write(snapshot: Snapshot, format: XmlFormat): Uint8Array {
  const invoice = toEInvoice(snapshot, format);
  return new TextEncoder().encode(format === "cii" ? writeCii(invoice) : writeUbl(invoice, format));
}

/** The e-invoice in UTF-8, or a refusal that names each field that stands in its way. */
export function writeXml(snapshot: Snapshot, format: XmlFormat): Uint8Array {
  const faults = faultsIn(format, snapshot);
  if (faults.length > 0) throw validationError(faults);
  return write(snapshot, format);
}

/** As `writeXml`, but undefined instead of a refusal. `faultsIn` says why. */
export function writeXmlIfPossible(snapshot: Snapshot, format: XmlFormat): Uint8Array | undefined {
  return faultsIn(format, snapshot).length === 0 ? write(snapshot, format) : undefined;
}
