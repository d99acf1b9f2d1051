import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { writeXmlIfPossible } from "./write-xml";

/** Properties of a PDF's XMP metadata that belong to one standard. */
export interface XmpSchema {
  name: string;
  namespace: string;
  prefix: string;
  properties: Record<"name" | "value" | "type" | "category" | "description", string>[];
}

/** A file that says in another form what its PDF says, and the XMP that announces it. */
export interface Attachment {
  name: string;
  description: string;
  contentType: string;
  bytes: Uint8Array;
  xmp: XmpSchema;
}

const FILE_NAME = "factur-x.xml";

const XMP: XmpSchema = {
  name: "Factur-X PDFA Extension Schema",
  namespace: "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#",
  prefix: "fx",
  properties: [
    { name: "DocumentType", value: "INVOICE", description: "The kind of document" },
    { name: "DocumentFileName", value: FILE_NAME, description: "The name of the attached XML" },
    { name: "Version", value: "1.0", description: "The version of the Factur-X schema" },
    { name: "ConformanceLevel", value: "EN 16931", description: "The profile that the XML follows" },
  ].map((property) => ({ ...property, type: "Text", category: "external" })),
};

/** What makes a PDF a Factur-X invoice. A draft has none, nor has a document that EN 16931 cannot express. */
export function facturX(snapshot: Snapshot<InvoiceOrDraft>): Attachment | undefined {
  const { number } = snapshot.invoice;
  if (number === null) return undefined;
  const bytes = writeXmlIfPossible({ ...snapshot, invoice: { ...snapshot.invoice, number } }, "cii");
  return (
    bytes && { name: FILE_NAME, description: "Factur-X invoice", contentType: "text/xml", bytes, xmp: XMP }
  );
}
