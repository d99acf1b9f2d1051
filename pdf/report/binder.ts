import {
  PDFArray,
  PDFContext,
  PDFDict,
  PDFDocument,
  PDFHexString,
  PDFName,
  type PDFObject,
  PDFObjectParser,
  PDFRef,
  PDFStream,
} from "@cantoo/pdf-lib";
import { singleLine } from "../engine/text/characters";
import type { OutlineEntry, BookletIdentity, PageLink } from "./booklet";
import { bytesOf, ObjectWriter, type WriterState } from "./object-writer";

const PRINTED = 4;

interface BindOptions {
  /** Whether the bound file takes its PDF/A metadata and its language from this one. */
  takesMetadata?: boolean;
  links?: readonly PageLink[];
  /** The object numbers of the pages that a link's `toPage` is an index into. */
  targets?: readonly number[];
}

export interface BinderState {
  writer: WriterState;
  pageTree: number;
  /** Each value is PDF source, in base64. */
  catalog: Record<string, string>;
}

function parseObject(base64: string): PDFObject {
  return PDFObjectParser.forBytes(Buffer.from(base64, "base64"), PDFContext.create()).parseObject();
}

function textOf(text: string): PDFHexString {
  return PDFHexString.fromText(singleLine(text));
}

/** Binds PDFs of Arve's own making into one, holding only one of them at a time. */
export class Binder {
  private readonly writer: ObjectWriter;
  private readonly pageTree: PDFRef;
  private readonly catalog: BinderState["catalog"];

  constructor(saved?: BinderState) {
    this.writer = new ObjectWriter(saved?.writer);
    this.pageTree = saved ? PDFRef.of(saved.pageTree) : this.writer.reserve();
    this.catalog = saved?.catalog ?? {};
  }

  save(): BinderState {
    return { writer: this.writer.save(), pageTree: this.pageTree.objectNumber, catalog: this.catalog };
  }

  /** Writes out a file's pages, and returns their object numbers. Their order is decided at the end. */
  async add(
    bytes: Uint8Array,
    { takesMetadata, links = [], targets = [] }: BindOptions = {},
  ): Promise<number[]> {
    const targetPages = targets.map((number) => PDFRef.of(number));
    const source = await PDFDocument.load(bytes, { updateMetadata: false, throwOnInvalidObject: true });
    const pages = source.getPages().map((page) => ({ page, reference: this.writer.reserve() }));
    const copied = new Map(pages.map(({ page, reference }) => [page.ref, reference]));
    const copy = (object: PDFObject): PDFObject => this.copy(object, source, copied);

    pages.forEach(({ page, reference }, index) => {
      const { width, height: paper } = page.getSize();
      page.node.delete(PDFName.Parent);
      // An invoice's tags are not copied, so nothing may refer to them.
      page.node.delete(PDFName.of("StructParents"));
      for (const link of page.node.Annots()?.asArray() ?? [])
        source.context.lookup(link, PDFDict).delete(PDFName.of("StructParent"));
      copy(page.node);
      page.node.set(PDFName.Parent, this.pageTree);
      const annotations = links
        .filter(({ onPage }) => onPage === index)
        .map(({ top, height, toPage }) => {
          const place = {
            Rect: [0, paper - top - height, width, paper - top],
            Dest: [targetPages[toPage], "Fit"],
          };
          return this.writer.write({
            Type: "Annot",
            Subtype: "Link",
            Border: [0, 0, 0],
            F: PRINTED,
            ...place,
          });
        });
      if (annotations.length > 0) page.node.set(PDFName.Annots, source.context.obj(annotations));
      this.writer.write(page.node, reference);
    });

    for (const key of ["OutputIntents", ...(takesMetadata ? ["Metadata", "Lang"] : [])]) {
      const value = source.catalog.get(PDFName.of(key));
      if (value) this.catalog[key] ??= Buffer.from(bytesOf(copy(value))).toString("base64");
    }
    return pages.map(({ reference }) => reference.objectNumber);
  }

  finish(
    order: number[],
    bookmarks: readonly OutlineEntry[],
    { title, subtitle, issuer }: BookletIdentity,
  ): void {
    const { writer } = this;
    const pages = order.map((number) => PDFRef.of(number));
    writer.write({ Type: "Pages", Kids: pages, Count: pages.length }, this.pageTree);
    const outlines = writer.reserve();
    writer.write(
      { Type: "Outlines", Count: bookmarks.length, ...this.outline(bookmarks, outlines, pages) },
      outlines,
    );
    const catalog = writer.write({
      ...Object.fromEntries(Object.entries(this.catalog).map(([key, value]) => [key, parseObject(value)])),
      Type: "Catalog",
      Pages: this.pageTree,
      Outlines: outlines,
      PageMode: "UseOutlines",
      ViewerPreferences: { DisplayDocTitle: true },
    });
    const info = {
      Title: textOf(`${title}, ${subtitle}`),
      Author: textOf(issuer.name),
      Creator: textOf("Arve"),
    };
    writer.end(catalog, writer.write(info));
  }

  take(): Uint8Array {
    return this.writer.take();
  }

  /** Writes all that an object refers to, and changes the object to refer to what was written. */
  private copy(object: PDFObject, source: PDFDocument, copied: Map<PDFRef, PDFRef>): PDFObject {
    const copy = (child: PDFObject): PDFObject => this.copy(child, source, copied);
    if (object instanceof PDFRef) {
      const known = copied.get(object);
      if (known) return known;
      const target = source.context.lookup(object);
      if (!target) throw new Error(`A PDF to be bound lacks its object ${object.tag}.`);
      copy(target);
      const written =
        target instanceof PDFStream ? this.writer.writeShared(target) : this.writer.write(target);
      copied.set(object, written);
      return written;
    }
    if (object instanceof PDFStream) copy(object.dict);
    if (object instanceof PDFDict) for (const [key, value] of object.entries()) object.set(key, copy(value));
    if (object instanceof PDFArray)
      object.asArray().forEach((value, index) => object.set(index, copy(value)));
    return object;
  }

  private outline(
    entries: readonly OutlineEntry[],
    Parent: PDFRef,
    pages: PDFRef[],
  ): { First?: PDFRef; Last?: PDFRef } {
    const items = entries.map((entry) => ({ ...entry, reference: this.writer.reserve() }));
    items.forEach(({ title, page, children, reference }, index) => {
      const neighbours = { Parent, Prev: items[index - 1]?.reference, Next: items[index + 1]?.reference };
      // A count below zero means that it starts closed.
      const below = children.length > 0 && {
        Count: -children.length,
        ...this.outline(children, reference, pages),
      };
      this.writer.write(
        { Title: textOf(title), Dest: [pages[page], "Fit"], ...neighbours, ...below },
        reference,
      );
    });
    return { First: items[0]?.reference, Last: items.at(-1)?.reference };
  }
}
