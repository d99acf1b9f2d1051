import { createHash } from "node:crypto";
import { PDFContext, PDFObject, PDFRef } from "@cantoo/pdf-lib";

type Literal = Parameters<PDFContext["flateStream"]>[1] & object;

const HEADER = "%PDF-1.7\n%\xe2\xe3\xcf\xd3\n";

/** All that is needed to go on with a half-written file, as plain JSON. */
export interface WriterState {
  offsets: number[];
  /** Object numbers, by the hash of the stream. */
  streams: [string, number][];
  digest: string;
  length: number;
}

export function bytesOf(object: PDFObject): Uint8Array {
  const bytes = new Uint8Array(object.sizeInBytes());
  object.copyBytesInto(bytes, 0);
  return bytes;
}

/** Writes a PDF's objects as they come, and keeps only where each went. pdf-lib's own writer holds them all. */
export class ObjectWriter {
  private readonly literals = PDFContext.create();
  private readonly offsets: number[];
  private readonly streams: Map<string, PDFRef>;
  private readonly digest = createHash("sha256");
  private unread: Uint8Array[] = [];
  private length: number;

  constructor(saved?: WriterState) {
    this.offsets = saved?.offsets ?? [];
    this.streams = new Map(saved?.streams.map(([hash, number]) => [hash, PDFRef.of(number)]));
    this.length = saved?.length ?? 0;
    if (saved) this.digest.update(saved.digest);
    else this.append(HEADER);
  }

  /** Call `take` first, since bytes that are not taken are not saved. */
  save(): WriterState {
    return {
      offsets: this.offsets,
      streams: [...this.streams].map(([hash, { objectNumber }]) => [hash, objectNumber]),
      digest: this.digest.copy().digest("hex"),
      length: this.length,
    };
  }

  reserve(): PDFRef {
    return PDFRef.of(this.offsets.push(0));
  }

  /** In a literal, a string is a PDF name. */
  write(object: PDFObject | Literal, reference: PDFRef = this.reserve()): PDFRef {
    return this.writeBytes(
      bytesOf(object instanceof PDFObject ? object : this.literals.obj(object)),
      reference,
    );
  }

  /** A logo, a colour profile or a font that many files carry is stored once. */
  writeShared(stream: PDFObject): PDFRef {
    const bytes = bytesOf(stream);
    const hash = createHash("sha256").update(bytes).digest("base64");
    const reference = this.streams.get(hash) ?? this.writeBytes(bytes, this.reserve());
    this.streams.set(hash, reference);
    return reference;
  }

  end(catalog: PDFRef, info: PDFRef): void {
    const [start, size] = [this.length, this.offsets.length + 1];
    const id = `<${this.digest.copy().digest("hex").slice(0, 32)}>`;
    const table = this.offsets.map((offset) => `${String(offset).padStart(10, "0")} 00000 n \n`).join("");
    this.append(`xref\n0 ${size}\n0000000000 65535 f \n${table}`);
    this.append(`trailer\n<< /Size ${size} /Root ${catalog.tag} /Info ${info.tag} /ID [${id}${id}] >>\n`);
    this.append(`startxref\n${start}\n%%EOF\n`);
  }

  /** What has been written since the last call. */
  take(): Uint8Array {
    const bytes = Buffer.concat(this.unread);
    this.unread = [];
    return bytes;
  }

  private writeBytes(bytes: Uint8Array, reference: PDFRef): PDFRef {
    this.offsets[reference.objectNumber - 1] = this.length;
    for (const piece of [`${reference.objectNumber} 0 obj\n`, bytes, "\nendobj\n"]) this.append(piece);
    return reference;
  }

  private append(piece: string | Uint8Array): void {
    const bytes = typeof piece === "string" ? Buffer.from(piece, "latin1") : piece;
    this.unread.push(bytes);
    this.digest.update(bytes);
    this.length += bytes.length;
  }
}
