// The entry of the thread that reads uploads. scripts/bundle.mjs makes dist/import-worker.js of it.
import { type Outcome, outcomeOf } from "@/lib/outcome";
import { type ReadFile, readFile, type Upload } from "./read-file";

export default function read(upload: Upload): Promise<Outcome<ReadFile>> {
  return outcomeOf(() => readFile(upload));
}
