import { z } from "zod";

export const XML_FORMATS = ["cii", "ubl", "xrechnung"] as const;

export type XmlFormat = (typeof XML_FORMATS)[number];

/** The names by which users know them. `cii` is the XML that a Factur-X PDF carries. */
export const FORMAT_NAMES: Record<XmlFormat, string> = {
  cii: "Factur-X",
  ubl: "Peppol",
  xrechnung: "XRechnung",
};

const faultsSchema = z.array(z.object({ path: z.string(), message: z.string() }));

export const eInvoiceStatusSchema = z.object({
  format: z
    .enum(XML_FORMATS)
    .nullable()
    .meta({ description: "The customer's format, which is emailed beside the PDF" }),
  faults: z.object({ cii: faultsSchema, ubl: faultsSchema, xrechnung: faultsSchema }).meta({
    description:
      "Why a format cannot be had, or an empty list. With faults in `cii`, the PDF carries no XML.",
  }),
});

export type EInvoiceStatus = z.output<typeof eInvoiceStatusSchema>;
