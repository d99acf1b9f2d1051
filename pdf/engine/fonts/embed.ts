import { createHash } from "node:crypto";
import { BoundedCache } from "@/lib/core/bounded-cache";
import { deflated, type PdfFile, pdfNumber, type PdfStream } from "../pdf-file";
import type { Shaped } from "../text/shape";
import type { Face } from "./face";
import { subsetOf } from "./subset";

/** A glyph with the text that it stands for. One glyph may have several, each with its own code. */
interface CodedGlyph {
  id: number;
  text: string;
  width: number;
  /** In hexadecimal. */
  code: string;
}

interface EncodedWord {
  /** The name that the pages know the font by. */
  font: string;
  /** The inside of a TJ array: the word's codes, and the kerning between them. */
  operands: string;
}

const SYMBOLIC = 4;
const ENTRIES_PER_SECTION = 100;

function hex4(value: number): string {
  return value.toString(16).padStart(4, "0");
}

/** The glyphs that one document takes from one face. The code of each is its place in the list, from 1. */
class UsedFont {
  readonly glyphs: CodedGlyph[] = [];
  private readonly glyphsById = new Map<number, CodedGlyph[]>();

  constructor(
    readonly name: string,
    private readonly face: Face,
  ) {}

  encode({ letters, width }: Shaped): string {
    let operands = "<";
    let pen = 0;
    for (const { id, x, text, stretchedTo } of letters) {
      const glyph = this.glyphFor(id, text);
      if (x !== null && x !== pen) operands += `>${pen - x}<`;
      operands += stretchedTo === undefined ? glyph.code : stretched(glyph, stretchedTo);
      pen = (x ?? pen) + (stretchedTo ?? glyph.width);
    }
    return operands + (pen === width ? ">" : `>${pen - width} `);
  }

  private glyphFor(id: number, text: string): CodedGlyph {
    const known = this.glyphsById.get(id) ?? [];
    for (const glyph of known) if (glyph.text === text) return glyph;
    const glyph = { id, text, width: this.face.advance(id), code: hex4(this.glyphs.length + 1) };
    this.glyphs.push(glyph);
    this.glyphsById.set(id, [...known, glyph]);
    return glyph;
  }
}

/** Leaves the TJ array to set one code under a horizontal scale, and opens another. */
function stretched({ code, width }: CodedGlyph, to: number): string {
  return `>]TJ ${pdfNumber((100 * to) / width)} Tz<${code}>Tj 100 Tz[<`;
}

/** A document's fonts. Codes go by first use in it, so nothing rendered before can change its bytes. */
export class DocumentFonts {
  private readonly fonts = new Map<Face, UsedFont>();
  private readonly words = new Map<Shaped, EncodedWord>();

  encode(shaped: Shaped): EncodedWord {
    const known = this.words.get(shaped);
    if (known) return known;
    let font = this.fonts.get(shaped.face);
    if (!font) this.fonts.set(shaped.face, (font = new UsedFont(`T${this.fonts.size + 1}`, shaped.face)));
    const word = { font: font.name, operands: font.encode(shaped) };
    this.words.set(shaped, word);
    return word;
  }

  /** Embeds a subset of each font, and returns their references by name. */
  embed(file: PdfFile): Record<string, string> {
    return Object.fromEntries(
      [...this.fonts].map(([face, { name, glyphs }]) => [name, embedFont(file, face, glyphs)]),
    );
  }
}

interface FontProgram {
  /** Six capitals that tell subsets apart when documents are merged. */
  tag: string;
  stream: PdfStream;
}

const programs = new BoundedCache<FontProgram>(64);
/** A subset of more glyphs is too large to keep, and unlikely to be wanted again. */
const MOST_GLYPHS_CACHED = 500;

/** Documents differ in a letter or two. With whole alphabets they have the same subset, which is then made once. */
const ALPHABETS = [
  "0123456789 .,:;-/%@&()",
  "abcdefghijklmnopqrstuvwxyz",
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя",
  "АБВГҐДЕЄЁЖЗИІЇЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
];

const FEWEST_FOR_ALPHABET = 3;

const alphabetGlyphs = new Map<Face, Set<number>[]>();

function withWholeAlphabets(face: Face, used: readonly number[]): number[] {
  const alphabets =
    alphabetGlyphs.get(face) ??
    ALPHABETS.map((letters) => new Set([...letters].flatMap((letter) => face.glyphOf(letter) ?? [])));
  alphabetGlyphs.set(face, alphabets);
  const ids = new Set(used);
  for (const alphabet of alphabets)
    if (used.filter((id) => alphabet.has(id)).length >= FEWEST_FOR_ALPHABET)
      for (const id of alphabet) ids.add(id);
  return [...ids].sort((a, b) => a - b);
}

function programOf(face: Face, glyphs: readonly CodedGlyph[]): FontProgram {
  const ids = withWholeAlphabets(
    face,
    glyphs.map(({ id }) => id),
  );
  const isReused = ids.length <= MOST_GLYPHS_CACHED;
  const make = (): FontProgram => {
    const program = subsetOf(face, ids);
    const digest = createHash("sha256").update(program).digest().subarray(0, 6);
    const tag = String.fromCharCode(...digest.map((byte) => 65 + (byte % 26)));
    return { tag, stream: deflated({ Length1: program.length }, program, { isReused }) };
  };
  return isReused ? programs.get(`${face.file} ${ids.join()}`, make) : make();
}

function embedFont(file: PdfFile, face: Face, glyphs: readonly CodedGlyph[]): string {
  const { tag, stream } = programOf(face, glyphs);
  const glyphOfCode = Buffer.alloc(2 * (glyphs.length + 1));
  glyphs.forEach(({ id }, index) => glyphOfCode.writeUInt16BE(id, 2 * (index + 1)));

  const { postscriptName, metrics } = face.description;
  const name = `/${tag}+${postscriptName}`;
  const descriptor = file.add({
    Type: "/FontDescriptor",
    FontName: name,
    Flags: SYMBOLIC,
    ...metrics,
    FontBBox: `[${metrics.FontBBox.join(" ")}]`,
    StemV: 0,
    FontFile2: file.addStream(stream),
  });
  const descendant = file.add({
    Type: "/Font",
    Subtype: "/CIDFontType2",
    BaseFont: name,
    CIDSystemInfo: "<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>",
    FontDescriptor: descriptor,
    W: `[1[${glyphs.map(({ width }) => width).join(" ")}]]`,
    CIDToGIDMap: file.addStream(deflated({}, glyphOfCode)),
  });
  return file.add({
    Type: "/Font",
    Subtype: "/Type0",
    BaseFont: name,
    Encoding: "/Identity-H",
    DescendantFonts: `[${descendant}]`,
    ToUnicode: file.addStream(deflated({}, unicodeMap(glyphs))),
  });
}

function unicodeMap(glyphs: readonly CodedGlyph[]): string {
  const entries = glyphs.map(({ text, code }) => {
    const units = text.split("").map((unit) => hex4(unit.charCodeAt(0)));
    return `<${code}><${units.join("")}>`;
  });
  const sections: string[] = [];
  for (let start = 0; start < entries.length; start += ENTRIES_PER_SECTION) {
    const section = entries.slice(start, start + ENTRIES_PER_SECTION);
    sections.push(`${section.length} beginbfchar\n${section.join("\n")}\nendbfchar`);
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <0000><ffff> endcodespacerange",
    ...sections,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}
