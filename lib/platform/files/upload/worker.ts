// The entry point of the thread that reads uploads. scripts/bundle.mjs bundles it as dist/import-worker.js.
import { type Outcome, outcomeOf } from "@/lib/core/errors";
import { readUpload, type Upload, type UploadContent } from "./read-upload";

/** The rows travel as JSON, each by itself: a million cells as objects would hold up the thread that receives them. */
export interface PackedFile {
  file: UploadContent;
  rows: string[];
}

function pack(file: UploadContent): PackedFile {
  if ("question" in file) return { file, rows: [] };
  const rows = file.sheet.rows.map((row) => JSON.stringify(row));
  return { file: { ...file, sheet: { ...file.sheet, rows: [] } }, rows };
}

export default function read(upload: Upload): Promise<Outcome<PackedFile>> {
  return outcomeOf(() => pack(readUpload(upload)));
}
