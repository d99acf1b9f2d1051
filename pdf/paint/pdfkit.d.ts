// pdfkit ships no types. This is the part of it that pdf-file.ts uses.
declare module "pdfkit" {
  import type { Readable } from "node:stream";

  export interface Reference {
    end(stream?: Uint8Array): void;
  }

  export default class PDFDocument extends Readable {
    constructor(options: Record<string, unknown>);
    page: Record<"fonts" | "xobjects", Record<string, Reference>>;
    ref(dictionary: Record<string, unknown>): Reference;
    addContent(operators: Uint8Array): this;
    link(x: number, y: number, width: number, height: number, url: string): this;
  }
}
