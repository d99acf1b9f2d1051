import type { FieldError } from "@/lib/core/errors";

export const XML_FORMATS = ["cii", "ubl", "xrechnung"] as const;

export type XmlFormat = (typeof XML_FORMATS)[number];

/** The names by which users know them. `cii` is the XML that a Factur-X PDF carries. */
export const FORMAT_NAMES: Record<XmlFormat, string> = {
  cii: "Factur-X",
  ubl: "Peppol",
  xrechnung: "XRechnung",
};

export interface EInvoiceStatus {
  /** The one that the customer has asked for. */
  format: XmlFormat | null;
  /** Empty for each format that can be written. */
  faults: Record<XmlFormat, FieldError[]>;
}
