import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { writeXmlIfPossible } from "./write-xml";

/** A file that says in another form what its PDF says, and the XMP that announces it. */
export interface Attachment {
  name: string;
  description: string;
  contentType: string;
  bytes: Uint8Array;
  xmp: string;
}

const FILE_NAME = "factur-x.xml";
const NAMESPACE = "urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#";

const PROPERTIES = [
  { name: "DocumentType", value: "INVOICE", description: "The kind of document" },
  { name: "DocumentFileName", value: FILE_NAME, description: "The name of the attached XML" },
  { name: "Version", value: "1.0", description: "The version of the Factur-X schema" },
  { name: "ConformanceLevel", value: "EN 16931", description: "The profile that the XML follows" },
];

const declarations = PROPERTIES.map(
  ({ name, description }) => `<rdf:li rdf:parseType="Resource">
<pdfaProperty:name>${name}</pdfaProperty:name>
<pdfaProperty:valueType>Text</pdfaProperty:valueType>
<pdfaProperty:category>external</pdfaProperty:category>
<pdfaProperty:description>${description}</pdfaProperty:description>
</rdf:li>`,
);

// PDF/A allows properties of another standard only if the file itself declares them.
const XMP = `<rdf:Description rdf:about="" xmlns:fx="${NAMESPACE}">
${PROPERTIES.map(({ name, value }) => `<fx:${name}>${value}</fx:${name}>`).join("\n")}
</rdf:Description>
<rdf:Description rdf:about=""
 xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
 xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#"
 xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
<pdfaExtension:schemas><rdf:Bag><rdf:li rdf:parseType="Resource">
<pdfaSchema:schema>Factur-X PDFA Extension Schema</pdfaSchema:schema>
<pdfaSchema:namespaceURI>${NAMESPACE}</pdfaSchema:namespaceURI>
<pdfaSchema:prefix>fx</pdfaSchema:prefix>
<pdfaSchema:property><rdf:Seq>
${declarations.join("\n")}
</rdf:Seq></pdfaSchema:property>
</rdf:li></rdf:Bag></pdfaExtension:schemas>
</rdf:Description>`;

/** What makes a PDF a Factur-X invoice. A draft has none, nor has a document that EN 16931 cannot express. */
export function facturX(snapshot: Snapshot<InvoiceOrDraft>): Attachment | undefined {
  const { number } = snapshot.invoice;
  if (number === null) return undefined;
  const bytes = writeXmlIfPossible({ ...snapshot, invoice: { ...snapshot.invoice, number } }, "cii");
  return (
    bytes && { name: FILE_NAME, description: "Factur-X invoice", contentType: "text/xml", bytes, xmp: XMP }
  );
}
