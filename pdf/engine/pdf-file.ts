import { createHash } from "node:crypto";
import { constants, deflateSync } from "node:zlib";

const HEADER = "%PDF-1.7\n%\xe2\xe3\xcf\xd3\n";
/** Starting zlib takes longer than a few hundred bytes are worth. */
const SHORTEST_DEFLATED = 1200;
const OBJECTS_PER_PACK = 1000;

/** Each value is PDF source, such as `/Name` or `[0 0 1]`. */
export type PdfEntries = Record<string, string | number | undefined>;

export interface PdfStream {
  entries: PdfEntries;
  bytes: Uint8Array;
}

/** A number as PDF writes it, to a precision that no printer can exceed. */
export function pdfNumber(value: number): number {
  return Math.round(value * 1000) / 1000;
}

export function pdfText(text: string): string {
  if (/^[ -~]*$/.test(text)) return `(${text.replace(/[\\()]/g, "\\$&")})`;
  return `<feff${Buffer.from(text, "utf16le").swap16().toString("hex")}>`;
}

export function pdfReference(object: number): string {
  return `${object} 0 R`;
}

export function pdfDictionary(entries: PdfEntries): string {
  let source = "<<\n";
  for (const key in entries) if (entries[key] !== undefined) source += `/${key} ${entries[key]}\n`;
  return `${source}>>`;
}

/** What goes into many files is worth compressing well, and anything else quickly. */
export function deflated(
  entries: PdfEntries,
  content: Uint8Array | string,
  { isReused = false } = {},
): PdfStream {
  const bytes = typeof content === "string" ? Buffer.from(content, "latin1") : content;
  if (bytes.length < SHORTEST_DEFLATED) return { entries, bytes };
  const level = isReused ? constants.Z_DEFAULT_COMPRESSION : constants.Z_BEST_SPEED;
  // Fewer and larger chunks, since each is a call into zlib.
  const chunkSize = Math.max(constants.Z_MIN_CHUNK, bytes.length >> 1);
  return { entries: { ...entries, Filter: "/FlateDecode" }, bytes: deflateSync(bytes, { level, chunkSize }) };
}

/** Writes the objects of a PDF file. It stands in for pdfkit, which cannot pack a long table's thousands of tags. */
export class PdfFile {
  private readonly chunks: Uint8Array[] = [];
  /** What has been written since the last stream. */
  private source = HEADER;
  private length = HEADER.length;
  /** By object number: its offset in the file, or else the number of its pack. */
  private readonly places: number[] = [0];
  /** By object number: its index in its pack, or -1. */
  private readonly indexes: number[] = [-1];
  private pack = { object: 0, count: 0, table: "", bodies: "" };

  reserve(): number {
    this.indexes.push(-1);
    return this.places.push(0) - 1;
  }

  /** Returns a reference to the object. */
  add(entries: PdfEntries, object: number = this.reserve()): string {
    this.places[object] = this.length;
    this.write(`${object} 0 obj\n${pdfDictionary(entries)}\nendobj\n`);
    return pdfReference(object);
  }

  addStream({ entries, bytes }: PdfStream, object: number = this.reserve()): string {
    this.places[object] = this.length;
    this.write(`${object} 0 obj\n${pdfDictionary({ ...entries, Length: bytes.length })}\nstream\n`);
    this.chunks.push(Buffer.from(this.source, "latin1"), bytes);
    this.length += bytes.length;
    this.source = "";
    this.write("\nendstream\nendobj\n");
    return pdfReference(object);
  }

  /** Adds an object to a compressed stream of many. */
  addPacked(source: string, object: number = this.reserve()): string {
    const { pack } = this;
    pack.object ||= this.reserve();
    this.places[object] = pack.object;
    this.indexes[object] = pack.count++;
    pack.table += `${object} ${pack.bodies.length} `;
    pack.bodies += `${source}\n`;
    if (pack.count === OBJECTS_PER_PACK) this.endPack();
    return pdfReference(object);
  }

  /** The file's identifier is a hash of its content, so the same document has the same bytes. */
  end(trailer: { Root: string; Info: string }): Buffer {
    this.endPack();
    const hash = createHash("sha256");
    for (const chunk of this.chunks) hash.update(chunk);
    const id = `<${hash.update(this.source, "latin1").digest("hex").slice(0, 32)}>`;

    const [object, start] = [this.reserve(), this.length];
    this.places[object] = start;
    const table = Buffer.alloc(7 * this.places.length);
    table.writeUInt16BE(0xffff, 5);
    for (let number = 1; number < this.places.length; number++) {
      const index = this.indexes[number] ?? -1;
      table[7 * number] = index < 0 ? 1 : 2;
      table.writeUInt32BE(this.places[number] ?? 0, 7 * number + 1);
      table.writeUInt16BE(Math.max(0, index), 7 * number + 5);
    }
    const entries = {
      Type: "/XRef",
      Size: this.places.length,
      W: "[1 4 2]",
      ...trailer,
      ID: `[${id} ${id}]`,
    };
    this.addStream(deflated(entries, table), object);
    return Buffer.concat([
      ...this.chunks,
      Buffer.from(`${this.source}startxref\n${start}\n%%EOF\n`, "latin1"),
    ]);
  }

  private endPack(): void {
    const { object, count, table, bodies } = this.pack;
    if (count === 0) return;
    this.addStream(deflated({ Type: "/ObjStm", N: count, First: table.length }, table + bodies), object);
    this.pack = { object: 0, count: 0, table: "", bodies: "" };
  }

  private write(source: string): void {
    this.source += source;
    this.length += source.length;
  }
}
