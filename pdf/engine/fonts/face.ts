import { readFileSync } from "node:fs";
import * as harfbuzz from "harfbuzzjs";

/** Glyphs are measured in thousandths of the font size, as PDF measures them. */
export const EM = 1000;

const INVISIBLE_CHARACTERS = [0x200b, 0xfeff, 0x2060, 0x200c, 0x200d, 0x0];
const SPACE = 0x20;
const POSTSCRIPT_NAME = 6;

/** What PDF's font descriptor says of a face. */
interface FaceDescription {
  postscriptName: string;
  metrics: Record<"ItalicAngle" | "Ascent" | "Descent" | "CapHeight", number> & { FontBBox: number[] };
}

/** One font file. It is read when first asked about, and then kept for the life of the worker. */
export class Face {
  private loaded: harfbuzz.Font | undefined;
  private readonly advances = new Map<number, number>();
  private blankGlyph: number | undefined;
  // Kept, because harfbuzzjs never frees what it allocates to read a table.
  private described: FaceDescription | undefined;

  constructor(
    readonly name: string,
    readonly file: string,
  ) {}

  get font(): harfbuzz.Font {
    if (!this.loaded) {
      this.loaded = new harfbuzz.Font(new harfbuzz.Face(new harfbuzz.Blob(readFileSync(this.file))));
      this.loaded.setScale(EM, EM);
    }
    return this.loaded;
  }

  get description(): FaceDescription {
    return (this.described ??= readDescription(this));
  }

  glyphOf(character: string): number | undefined {
    return this.font.nominalGlyph(character.codePointAt(0) ?? 0);
  }

  has(character: string): boolean {
    return Boolean(this.glyphOf(character));
  }

  advance(glyph: number): number {
    let advance = this.advances.get(glyph);
    if (advance === undefined) this.advances.set(glyph, (advance = this.font.glyphHAdvance(glyph)));
    return advance;
  }

  get space(): number {
    const glyph = this.font.nominalGlyph(SPACE);
    if (!glyph) throw new Error(`${this.name} has no space.`);
    return glyph;
  }

  /** A glyph that draws nothing, and takes no room if the font has one such. */
  get blank(): number {
    this.blankGlyph ??= [...INVISIBLE_CHARACTERS, SPACE]
      .map((codePoint) => this.font.nominalGlyph(codePoint))
      .find((glyph) => glyph && this.font.glyphToPath(glyph) === "");
    if (this.blankGlyph === undefined) throw new Error(`${this.name} has no blank glyph.`);
    return this.blankGlyph;
  }
}

/** Reads the fields at their offsets in the OpenType tables. */
function readDescription({ font, name }: Face): FaceDescription {
  const table = (tag: string): Buffer => {
    const bytes = font.face.referenceTable(tag);
    if (!bytes) throw new Error(`${name} has no ${tag} table.`);
    return Buffer.from(bytes);
  };
  const [head, hhea] = [table("head"), table("hhea")];
  const length = (from: Buffer, at: number): number =>
    Math.round((from.readInt16BE(at) * EM) / font.face.upem);
  return {
    postscriptName: font.face.getName(POSTSCRIPT_NAME, "en"),
    metrics: {
      FontBBox: [36, 38, 40, 42].map((at) => length(head, at)),
      ItalicAngle: Math.round(table("post").readInt32BE(4) / 2 ** 16),
      Ascent: length(hhea, 4),
      Descent: length(hhea, 6),
      CapHeight: length(table("OS/2"), 88),
    },
  };
}
