import { createHash } from "node:crypto";
import { describeFace } from "./describe-face";
import type { Face } from "./face";
import { subsetOf } from "./subset";
import type { PdfFile, Reference } from "../pdf-file";

/** A glyph with the text that it stands for. One glyph may have several, each with its own code. */
export interface Character {
  id: number;
  text: string;
  width: number;
}

const SYMBOLIC = 4;
const ENTRIES_PER_SECTION = 100;

export function hex4(value: number): string {
  return value.toString(16).padStart(4, "0");
}

/** Embeds a subset of a face. The code of each character is its place in the list, counted from 1. */
export function embedFont(file: PdfFile, face: Face, characters: readonly Character[]): Reference {
  const program = subsetOf(
    face,
    characters.map(({ id }) => id),
  );
  const glyphOfCode = Buffer.alloc(2 * (characters.length + 1));
  characters.forEach(({ id }, index) => glyphOfCode.writeUInt16BE(id, 2 * (index + 1)));

  const { postscriptName, metrics } = describeFace(face);
  const name = `${subsetTag(program)}+${postscriptName}`;
  const descriptor = file.add({
    Type: "FontDescriptor",
    FontName: name,
    Flags: SYMBOLIC,
    ...metrics,
    StemV: 0,
    FontFile2: file.add({ Length1: program.length }, program),
  });
  const glyphs = file.add({
    Type: "Font",
    Subtype: "CIDFontType2",
    BaseFont: name,
    CIDSystemInfo: { Registry: new String("Adobe"), Ordering: new String("Identity"), Supplement: 0 },
    FontDescriptor: descriptor,
    W: [1, characters.map(({ width }) => width)],
    CIDToGIDMap: file.add({}, glyphOfCode),
  });
  return file.add({
    Type: "Font",
    Subtype: "Type0",
    BaseFont: name,
    Encoding: "Identity-H",
    DescendantFonts: [glyphs],
    ToUnicode: file.add({}, unicodeMap(characters)),
  });
}

/** Six capitals that tell subsets apart when documents are merged. */
function subsetTag(program: Uint8Array): string {
  const digest = createHash("sha256").update(program).digest().subarray(0, 6);
  return String.fromCharCode(...digest.map((byte) => 65 + (byte % 26)));
}

function unicodeMap(characters: readonly Character[]): string {
  const entries = characters.map(({ text }, index) => {
    const units = text.split("").map((unit) => hex4(unit.charCodeAt(0)));
    return `<${hex4(index + 1)}><${units.join("")}>`;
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
