import type { Attachment, XmpSchema } from "@/lib/core/einvoice/factur-x";
import type { LaidOutDocument } from "./lay-out";
import { Painter } from "./paint";
import { deflated, type PdfEntries, PdfFile, pdfReference, pdfText } from "./pdf-file";
import { readColorProfile } from "./react-pdf";
import { StructureTree } from "./structure";

const CREATOR = "Arve";
const COLOR_PROFILE = deflated({ N: 3 }, readColorProfile(), { isReused: true });

const ACCESSIBLE: XmpSchema = {
  name: "PDF/UA identification schema",
  namespace: "http://www.aiim.org/pdfua/ns/id/",
  prefix: "pdfuaid",
  properties: [
    { name: "part", value: "1", type: "Integer", category: "internal", description: "The part of ISO 14289" },
  ],
};

interface PrintOptions {
  /** Makes it PDF/UA-1 too. */
  isTagged: boolean;
  attachment?: Attachment;
}

function escapeXml(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function xmpValues({ namespace, prefix, properties }: XmpSchema): string {
  return `<rdf:Description rdf:about="" xmlns:${prefix}="${namespace}">
${properties.map(({ name, value }) => `<${prefix}:${name}>${value}</${prefix}:${name}>`).join("\n")}
</rdf:Description>`;
}

/** PDF/A allows properties of another standard only if the file itself declares them. */
function xmpDeclarations(schemas: readonly XmpSchema[]): string {
  const declareProperty = ({ name, type, category, description }: XmpSchema["properties"][number]): string =>
    `<rdf:li rdf:parseType="Resource">
<pdfaProperty:name>${name}</pdfaProperty:name>
<pdfaProperty:valueType>${type}</pdfaProperty:valueType>
<pdfaProperty:category>${category}</pdfaProperty:category>
<pdfaProperty:description>${description}</pdfaProperty:description>
</rdf:li>`;
  const declare = ({ name, namespace, prefix, properties }: XmpSchema): string =>
    `<rdf:li rdf:parseType="Resource">
<pdfaSchema:schema>${name}</pdfaSchema:schema>
<pdfaSchema:namespaceURI>${namespace}</pdfaSchema:namespaceURI>
<pdfaSchema:prefix>${prefix}</pdfaSchema:prefix>
<pdfaSchema:property><rdf:Seq>${properties.map(declareProperty).join("")}</rdf:Seq></pdfaSchema:property>
</rdf:li>`;
  return `<rdf:Description rdf:about=""
 xmlns:pdfaExtension="http://www.aiim.org/pdfa/ns/extension/"
 xmlns:pdfaSchema="http://www.aiim.org/pdfa/ns/schema#"
 xmlns:pdfaProperty="http://www.aiim.org/pdfa/ns/property#">
<pdfaExtension:schemas><rdf:Bag>${schemas.map(declare).join("")}</rdf:Bag></pdfaExtension:schemas>
</rdf:Description>`;
}

function xmpOf(title: string, author: string, date: string, schemas: readonly XmpSchema[]): string {
  return `<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/">
<pdfaid:part>3</pdfaid:part>
<pdfaid:conformance>B</pdfaid:conformance>
</rdf:Description>
<rdf:Description rdf:about="" xmlns:xmp="http://ns.adobe.com/xap/1.0/">
<xmp:CreateDate>${date}</xmp:CreateDate>
<xmp:CreatorTool>${CREATOR}</xmp:CreatorTool>
</rdf:Description>
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">${escapeXml(title)}</rdf:li></rdf:Alt></dc:title>
<dc:creator><rdf:Seq><rdf:li>${escapeXml(author)}</rdf:li></rdf:Seq></dc:creator>
</rdf:Description>
${schemas.map(xmpValues).join("\n")}
${schemas.length > 0 ? xmpDeclarations(schemas) : ""}
</rdf:RDF></x:xmpmeta>
<?xpacket end="w"?>`;
}

/** Returns what the catalog says of it. */
function attach(
  file: PdfFile,
  { name, description, contentType, bytes }: Attachment,
  date: string,
): PdfEntries {
  const entries = {
    Type: "/EmbeddedFile",
    Subtype: `/${contentType.replace("/", "#2F")}`,
    Params: `<</Size ${bytes.length}/ModDate ${date}>>`,
  };
  const stream = file.addStream(deflated(entries, bytes));
  const specification = file.add({
    Type: "/Filespec",
    AFRelationship: "/Alternative",
    F: pdfText(name),
    UF: pdfText(name),
    Desc: pdfText(description),
    EF: `<</F ${stream}/UF ${stream}>>`,
  });
  return {
    AF: `[${specification}]`,
    Names: `<</EmbeddedFiles<</Names[${pdfText(name)} ${specification}]>>>>`,
  };
}

/** Paints a laid-out document into a PDF/A-3b file. It never reads the clock, so the bytes can be repeated. */
export function print({ props, pages }: LaidOutDocument, { isTagged, attachment }: PrintOptions): Buffer {
  const { title = "", author = "", language, creationDate = new Date(0) } = props;
  const isoDate = creationDate.toISOString().replace(/\.\d+/, "");
  const pdfDate = `(D:${isoDate.replace(/[-:T]/g, "")})`;

  const file = new PdfFile();
  const structure = isTagged ? new StructureTree(file) : undefined;
  const painter = new Painter(file, structure);
  const pageTree = file.reserve();
  const kids = pages.map((page) => painter.addPage(page, pageTree));
  painter.end();
  file.add({ Type: "/Pages", Count: kids.length, Kids: `[${kids.join(" ")}]` }, pageTree);

  const schemas = [...(attachment ? [attachment.xmp] : []), ...(isTagged ? [ACCESSIBLE] : [])];
  const xmp = Buffer.from(xmpOf(title, author, isoDate, schemas));
  const outputIntent = file.add({
    Type: "/OutputIntent",
    S: "/GTS_PDFA1",
    Info: "(sRGB IEC61966-2.1)",
    OutputConditionIdentifier: "(sRGB IEC61966-2.1)",
    DestOutputProfile: file.addStream(COLOR_PROFILE),
  });
  const catalog = file.add({
    Type: "/Catalog",
    Pages: pdfReference(pageTree),
    Lang: language && pdfText(language),
    ViewerPreferences: "<</DisplayDocTitle true>>",
    Metadata: file.addStream({ entries: { Type: "/Metadata", Subtype: "/XML" }, bytes: xmp }),
    OutputIntents: `[${outputIntent}]`,
    StructTreeRoot: structure?.write(),
    MarkInfo: structure && "<</Marked true>>",
    ...(attachment && attach(file, attachment, pdfDate)),
  });
  const info = {
    Title: pdfText(title),
    Author: pdfText(author),
    Creator: pdfText(CREATOR),
    CreationDate: pdfDate,
  };
  return file.end({ Root: catalog, Info: file.add(info) });
}
