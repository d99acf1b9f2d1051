// pdfkit ships no types. This is the part of it that pdf-file.ts uses.
declare module "pdfkit" {
  import type { Readable } from "node:stream";

  export interface Reference {
    end(stream?: Uint8Array): void;
  }

  export default class PDFDocument extends Readable {
    constructor(options: Record<string, unknown>);
    page: Record<"fonts" | "xobjects", Record<string, Reference>>;
    _root: { data: Record<string, unknown> };
    addNamedEmbeddedFile(name: string, file: Reference): void;
    appendXML(xmp: string): void;
    ref(dictionary: Record<string, unknown>): Reference;
    addContent(operators: Uint8Array): this;
    image(bytes: Buffer, x: number, y: number, size: { width: number; height: number }): this;
    link(x: number, y: number, width: number, height: number, url: string): this;
  }
}
