// The only module that goes below react-pdf's own interface.
//
// A Canvas can draw text only by having pdfkit shape it again, and `renderToBuffer` hides the pdfkit
// document. So this runs the same three steps as `renderToBuffer` (reconcile, lay out, render) on a
// document that it keeps hold of, and lets painters write glyphs and fonts into that. The versions
// of these packages are pinned, and pdf-file.test.ts fails if react-pdf comes to use others.
import { setImmediate } from "node:timers/promises";
import { constants, deflateSync } from "node:zlib";
import layOut from "@react-pdf/layout";
import render from "@react-pdf/render";
import { type DocumentProps, Font, pdf } from "@react-pdf/renderer";
import PDFDocument, { type Reference } from "pdfkit";
import type { ReactElement } from "react";
import type { Attachment } from "@/lib/core/einvoice/factur-x";

export type { Reference };

export interface Metadata {
  title: string;
  author: string;
  /** BCP 47. */
  language: string;
  /** Stands in for the time of writing, so that the bytes can be repeated. */
  date: Date;
  attachment?: Attachment;
}

/** A PDF/A-3b file in the making. */
export class PdfFile {
  private readonly document: PDFDocument;

  constructor({ title, author, language, date, attachment }: Metadata) {
    this.document = new PDFDocument({
      subset: "PDF/A-3b",
      pdfVersion: "1.7",
      lang: language,
      displayTitle: true,
      autoFirstPage: false,
      font: null, // Or it would load Helvetica.
      info: { Title: title, Author: author, Creator: "Arve", Producer: "react-pdf", CreationDate: date },
    });
    if (attachment) this.attach(attachment, date);
  }

  /** As pdfkit's `file`, whose checksum and thorough compression cost more than writing the XML does. */
  private attach({ name, description, contentType, bytes, xmp }: Attachment, date: Date): void {
    const stream = this.add(
      {
        Type: "EmbeddedFile",
        Subtype: contentType.replace("/", "#2F"),
        Filter: "FlateDecode",
        Params: { Size: bytes.length, ModDate: date },
      },
      deflateSync(bytes, { level: constants.Z_BEST_SPEED }),
    );
    const file = this.add({
      Type: "Filespec",
      AFRelationship: "Alternative",
      F: new String(name),
      UF: new String(name),
      Desc: new String(description),
      EF: { F: stream, UF: stream },
    });
    this.document.addNamedEmbeddedFile(name, file);
    this.document._root.data.AF = [file];
    this.document.appendXML(xmp);
  }

  /** Writes an object. In a dictionary, a string is a PDF name and a `String` object is PDF text. */
  add(dictionary: Record<string, unknown>, stream?: Uint8Array | string): Reference {
    const reference = this.document.ref(dictionary);
    reference.end(typeof stream === "string" ? Buffer.from(stream, "latin1") : stream);
    return reference;
  }

  /** Lets the page that is being painted use a font or a shape by name. */
  useOnPage(kind: "fonts" | "xobjects", name: string, reference: Reference): void {
    this.document.page[kind][name] = reference;
  }

  /** Appends operators to the page that is being painted. */
  draw(operators: string): void {
    this.document.addContent(Buffer.from(operators, "latin1"));
  }

  /** Takes bytes, because pdfkit would read a string as a path. */
  picture(png: Buffer, x: number, y: number, width: number, height: number): void {
    this.document.image(png, x, y, { width, height });
  }

  link(x: number, y: number, width: number, height: number, url: string): void {
    this.document.link(x, y, width, height, url);
  }

  /** Has react-pdf compose the pages, which runs their painters, and finish the file. */
  async write(element: ReactElement<DocumentProps>): Promise<Buffer> {
    // Its published type leaves out the font store, which `renderToBuffer` passes too.
    const layOutWithFonts: (
      root: Parameters<typeof layOut>[0],
      fonts: typeof Font,
    ) => ReturnType<typeof layOut> = layOut;
    const { document: root } = pdf(element).container as { document: Parameters<typeof layOut>[0] };
    const pages = await layOutWithFonts(root, Font);
    render(this.document as unknown as Parameters<typeof render>[0], pages);
    const chunks: Uint8Array[] = [];
    for await (const chunk of this.document) chunks.push(chunk as Uint8Array);
    // React holds on to the whole tree until the event loop turns, which in a worker it may never do.
    await setImmediate();
    return Buffer.concat(chunks);
  }
}
