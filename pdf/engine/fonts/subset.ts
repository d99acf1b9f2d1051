// harfbuzzjs ships HarfBuzz's subsetter with no wrapper, so this calls its C interface, hb-subset.h.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Face } from "./face";

type Call = (...pointersAndNumbers: number[]) => number;
type Exports = { memory: WebAssembly.Memory } & Record<
  | "_initialize"
  | "malloc"
  | `hb_blob_${"create" | "destroy" | "get_data" | "get_length"}`
  | `hb_face_${"create" | "destroy" | "reference_blob"}`
  | `hb_set_${"add" | "clear" | "del" | "invert"}`
  | `hb_subset_input_${"create_or_fail" | "glyph_set" | "set" | "set_flags"}`
  | "hb_subset_or_fail",
  Call
>;

const MEMORY_MODE_READONLY = 1;
const SETS_DROP_TABLE_TAG = 3;
const FLAGS_NO_HINTING = 1;
const FLAGS_RETAIN_GIDS = 2;

/** All that a PDF reader needs. The text is shaped already, and names its glyphs by number. */
const KEPT_TABLES = ["glyf", "head", "hhea", "hmtx", "loca", "maxp"];

/** The six East Asian faces are larger, and all the others together come to under 20 MB. */
const LARGE_FONT_BYTES = 3e6;

const program = new WebAssembly.Module(
  readFileSync(createRequire(import.meta.url).resolve("harfbuzzjs/dist/harfbuzz-subset.wasm")),
);

/** A running copy of the program. Its memory is fixed at 65 MB, for the open fonts and the work on them. */
class Subsetter {
  private readonly hb = new WebAssembly.Instance(program).exports as Exports;
  private readonly request: number;

  constructor() {
    const { hb } = this;
    hb._initialize();
    this.request = hb.hb_subset_input_create_or_fail();
    hb.hb_subset_input_set_flags(this.request, FLAGS_NO_HINTING | FLAGS_RETAIN_GIDS);
    const droppedTables = hb.hb_subset_input_set(this.request, SETS_DROP_TABLE_TAG);
    hb.hb_set_clear(droppedTables);
    hb.hb_set_invert(droppedTables);
    for (const tag of KEPT_TABLES) hb.hb_set_del(droppedTables, Buffer.from(tag).readUInt32BE());
  }

  /** Returns the address of the face. */
  open(file: Uint8Array): number {
    const { hb } = this;
    const address = hb.malloc(file.length);
    if (address === 0) throw new Error("The subsetter has no memory left for another font.");
    new Uint8Array(hb.memory.buffer).set(file, address);
    return hb.hb_face_create(hb.hb_blob_create(address, file.length, MEMORY_MODE_READONLY, 0, 0), 0);
  }

  subset(faceAddress: number, glyphs: readonly number[]): Buffer | undefined {
    const { hb, request } = this;
    const wanted = hb.hb_subset_input_glyph_set(request);
    hb.hb_set_clear(wanted);
    for (const glyph of glyphs) hb.hb_set_add(wanted, glyph);

    const subset = hb.hb_subset_or_fail(faceAddress, request);
    if (subset === 0) return undefined;
    const blob = hb.hb_face_reference_blob(subset);
    const address = hb.hb_blob_get_data(blob, 0);
    const bytes = Buffer.from(new Uint8Array(hb.memory.buffer, address, hb.hb_blob_get_length(blob)));
    hb.hb_blob_destroy(blob);
    hb.hb_face_destroy(subset);
    return bytes;
  }
}

const shared = new Subsetter();
const openFaces = new Map<Face, { subsetter: Subsetter; address: number }>();

/** A large font gets a subsetter to itself, so that no font opened before can leave it short of memory. */
function open(face: Face): { subsetter: Subsetter; address: number } {
  const file = readFileSync(face.file);
  const subsetter = file.length > LARGE_FONT_BYTES ? new Subsetter() : shared;
  const opened = { subsetter, address: subsetter.open(file) };
  openFaces.set(face, opened);
  return opened;
}

/** Short of memory, HarfBuzz may leave a table out and report success. */
function isWhole(font: Buffer): boolean {
  return font.length > 12 && font.readUInt16BE(4) === KEPT_TABLES.length;
}

/** A TrueType font with only these glyphs, which keep their numbers. */
export function subsetOf(face: Face, glyphs: readonly number[]): Uint8Array {
  const { subsetter, address } = openFaces.get(face) ?? open(face);
  const font = subsetter.subset(address, glyphs);
  if (!font || !isWhole(font)) throw new Error(`HarfBuzz could not make a subset of ${face.name}.`);
  return font;
}
