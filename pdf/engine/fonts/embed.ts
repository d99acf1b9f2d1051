import { createHash } from "node:crypto";
import { BoundedCache } from "@/lib/core/bounded-cache";
import { deflated, type PdfFile, pdfNumber, type PdfStream } from "../pdf-file";
import type { Shaped } from "../text/shape";
import type { Face } from "./face";
import { SANS } from "./families";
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
/** The codes of one range in a CMap may differ only in their last byte. */
const CODES_PER_RANGE = 256;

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

const alphabetGlyphs = new Map<Face, Set<number>[]>();

function alphabetsOf(face: Face): Set<number>[] {
  // The other families lend a document only a few of these letters.
  if (!Object.values(SANS.faces).includes(face)) return [];
  const alphabets =
    alphabetGlyphs.get(face) ??
    ALPHABETS.map((letters) => new Set([...letters].flatMap((letter) => face.glyphOf(letter) ?? [])));
  alphabetGlyphs.set(face, alphabets);
  return alphabets;
}

function withWholeAlphabets(face: Face, used: readonly number[]): number[] {
  const ids = new Set(used);
  for (const alphabet of alphabetsOf(face))
    if (used.some((id) => alphabet.has(id))) for (const id of alphabet) ids.add(id);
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
  const ranges: string[] = [];
  for (let start = 0; start <= glyphs.length; start += CODES_PER_RANGE) {
    const range = glyphs.slice(Math.max(0, start - 1), start + CODES_PER_RANGE - 1);
    const texts = range.map(({ text }) => `<${text.replace(/[^]/g, (unit) => hex4(unit.charCodeAt(0)))}>`);
    if (range.length > 0)
      ranges.push(`1 beginbfrange <${range[0]?.code}><${range.at(-1)?.code}>[${texts.join("")}] endbfrange`);
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <0000><ffff> endcodespacerange",
    ...ranges,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}
