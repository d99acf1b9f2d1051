// harfbuzzjs ships HarfBuzz's subsetter with no wrapper, so this calls its C interface, hb-subset.h.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Face } from "./face";

type Call = (...pointersAndNumbers: number[]) => number;
type Subsetter = { memory: WebAssembly.Memory } & Record<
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

const program = readFileSync(createRequire(import.meta.url).resolve("harfbuzzjs/dist/harfbuzz-subset.wasm"));
const hb = new WebAssembly.Instance(new WebAssembly.Module(program)).exports as Subsetter;
hb._initialize();

const request = hb.hb_subset_input_create_or_fail();
hb.hb_subset_input_set_flags(request, FLAGS_NO_HINTING | FLAGS_RETAIN_GIDS);
const droppedTables = hb.hb_subset_input_set(request, SETS_DROP_TABLE_TAG);
hb.hb_set_clear(droppedTables);
hb.hb_set_invert(droppedTables);
for (const tag of KEPT_TABLES) hb.hb_set_del(droppedTables, Buffer.from(tag).readUInt32BE());

const openFaces = new Map<Face, number>();

function open(face: Face): number {
  const file = readFileSync(face.file);
  const address = hb.malloc(file.length);
  if (address === 0) throw new Error(`The subsetter has no memory left for ${face.name}.`);
  new Uint8Array(hb.memory.buffer).set(file, address);
  const opened = hb.hb_face_create(hb.hb_blob_create(address, file.length, MEMORY_MODE_READONLY, 0, 0), 0);
  openFaces.set(face, opened);
  return opened;
}

/** A TrueType font with only these glyphs, which keep their numbers. */
export function subsetOf(face: Face, glyphs: readonly number[]): Uint8Array {
  const wanted = hb.hb_subset_input_glyph_set(request);
  hb.hb_set_clear(wanted);
  for (const glyph of glyphs) hb.hb_set_add(wanted, glyph);
  const subset = hb.hb_subset_or_fail(openFaces.get(face) ?? open(face), request);
  if (subset === 0) throw new Error(`HarfBuzz could not make a subset of ${face.name}.`);

  const blob = hb.hb_face_reference_blob(subset);
  const address = hb.hb_blob_get_data(blob, 0);
  const bytes = new Uint8Array(hb.memory.buffer, address, hb.hb_blob_get_length(blob)).slice();
  hb.hb_blob_destroy(blob);
  hb.hb_face_destroy(subset);
  return bytes;
}
