import type { Snapshot } from "@/lib/core/document/snapshot";
import type { StreamedFile, StreamPiece } from "@/lib/platform/files/stream";
import type { ZipEntry } from "@/lib/platform/files/write-zip";
import type { IssuedDocument } from "@/lib/sales/invoices/issued-view";
import { type ExportSource, zipOf } from "./source";

export interface PlannedFile {
  group: string;
  from: string;
  to: string;
  documents: number;
  rows: number;
}

/** A CSV format that limits how many documents or rows one file may have. */
export interface SplitFormat<Fields> {
  contentType: string;
  limits: { documents: number; rows: number };
  /** Documents of different groups never share a file. Throws for a document that no file can hold. */
  convert(snapshot: Snapshot): { group: string; rows: Fields[] };
  /** The header. It is called with no argument for an export that has no documents. */
  head(part?: PlannedFile): StreamPiece;
  line(row: Fields): StreamPiece;
}

/**
 * Assigns the documents to files, by group. This reads them all before streaming begins, so that a refusal is
 * an error response, not a broken download.
 */
async function planFiles<Fields>(
  { view, query }: ExportSource,
  { convert, limits }: SplitFormat<Fields>,
): Promise<PlannedFile[][]> {
  const groups = new Map<string, PlannedFile[]>();
  for await (const { snapshot } of view(query)) {
    const { group, rows } = convert(snapshot);
    const { issueDate } = snapshot.invoice;
    const parts = groups.get(group) ?? [];
    const last = parts.at(-1);
    if (last && last.documents < limits.documents && last.rows + rows.length <= limits.rows) {
      Object.assign(last, { to: issueDate, documents: last.documents + 1, rows: last.rows + rows.length });
    } else {
      groups.set(group, [
        ...parts,
        { group, from: issueDate, to: issueDate, documents: 1, rows: rows.length },
      ]);
    }
  }
  return [...groups.values()];
}

/** Writes one file. The iterator is shared, so it continues where the previous file stopped. */
async function* contentOf<Fields>(
  part: PlannedFile,
  documents: AsyncIterator<IssuedDocument>,
  format: SplitFormat<Fields>,
): AsyncGenerator<StreamPiece> {
  yield format.head(part);
  for (let left = part.documents; left > 0;) {
    const next = await documents.next();
    if (next.done) throw new Error("The view held fewer documents at its second reading.");
    const { group, rows } = format.convert(next.value.snapshot);
    if (group !== part.group) continue;
    for (const row of rows) yield format.line(row);
    left--;
  }
}

function* filesOf<Fields>(
  { view }: ExportSource,
  groups: PlannedFile[][],
  format: SplitFormat<Fields>,
): Generator<ZipEntry> {
  for (const parts of groups) {
    const documents = view({ from: parts[0]?.from, to: parts.at(-1)?.to });
    for (const [index, part] of parts.entries()) {
      const place =
        parts.length > 1 ? `-${String(index + 1).padStart(String(parts.length).length, "0")}` : "";
      yield { name: `${part.group}${place}.csv`, content: contentOf(part, documents, format) };
    }
  }
}

/** One CSV file if that can hold the period, and otherwise a zip of several. */
export async function writeSplit<Fields>(
  source: ExportSource,
  format: SplitFormat<Fields>,
  prefix = "",
): Promise<StreamedFile> {
  const files = [...filesOf(source, await planFiles(source, format), format)];
  if (files.length > 1) return zipOf(source, files);
  const content = files[0]?.content ?? [format.head()];
  return { content, contentType: format.contentType, filename: `${prefix}${source.stem}.csv` };
}
