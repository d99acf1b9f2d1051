import { readFileSync } from "node:fs";
import * as harfbuzz from "harfbuzzjs";

/** Glyphs are measured in thousandths of the font size, as PDF measures them. */
export const EM = 1000;

const INVISIBLE_CHARACTERS = [0x200b, 0xfeff, 0x2060, 0x200c, 0x200d, 0x0];
const SPACE = 0x20;

/** One font file. It is read when first asked about, and then kept for the life of the worker. */
export class Face {
  private loaded: harfbuzz.Font | undefined;
  private blankGlyph: number | undefined;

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

  has(character: string): boolean {
    return Boolean(this.font.nominalGlyph(character.codePointAt(0) ?? 0));
  }

  advance(glyph: number): number {
    return this.font.glyphHAdvance(glyph);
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
