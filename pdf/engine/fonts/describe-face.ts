import { EM, type Face } from "./face";

/** What PDF's font descriptor says of a face. */
export interface Description {
  postscriptName: string;
  metrics: Record<"ItalicAngle" | "Ascent" | "Descent" | "CapHeight", number> & { FontBBox: number[] };
}

const POSTSCRIPT_NAME = 6;

// Kept, because harfbuzzjs never frees what it allocates to read a table.
const descriptions = new Map<Face, Description>();

export function describeFace(face: Face): Description {
  const description = descriptions.get(face) ?? readDescription(face);
  descriptions.set(face, description);
  return description;
}

/** Reads the fields at their offsets in the OpenType tables. */
function readDescription({ font, name }: Face): Description {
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
