import type { Context } from "@/lib/context";
import { sha256 } from "@/lib/crypto";
import { documentFilename } from "@/lib/document/file";
import { faultsIn, xmlFormatOf } from "@/lib/einvoice/faults";
import { ArveError } from "@/lib/errors";
import { readArchivedFile } from "@/lib/invoices/archive/read-archived-file";
import type { IssuedDocument } from "@/lib/invoices/issued-view";
import { Spool } from "@/lib/zip/spool";
import type { ZipEntry } from "@/lib/zip/write-zip";
import { BYTE_ORDER_MARK, csvLine } from "../csv";
import { type Source, type Writer, zipOf } from "../source";
import { bookedIn } from "../table";

/** Enough to hide a store's latency, and well under the size of the database pool. */
const AT_ONCE = 4;

const INDEX_COLUMNS = [
  "type",
  "number",
  "issueDate",
  "buyerName",
  "currency",
  "netTotal",
  "vatTotal",
  "grossTotal",
  "pdf",
  "xml",
  "remark",
];

interface Fetched extends IssuedDocument {
  pdf: Uint8Array;
  xml: Uint8Array | undefined;
  /** Why there is no XML. */
  remark: string | undefined;
}

async function fetchFiles(context: Context, document: IssuedDocument): Promise<Fetched> {
  const { id, snapshot } = document;
  const format = xmlFormatOf(snapshot);
  const remark = faultsIn(format, snapshot)[0]?.message;
  try {
    const pdf = await readArchivedFile(context, id, "pdf");
    return {
      ...document,
      pdf,
      xml: remark ? undefined : await readArchivedFile(context, id, format),
      remark,
    };
  } catch (cause) {
    if (!(cause instanceof ArveError)) throw cause;
    throw new ArveError(cause.code, `${snapshot.invoice.number}: ${cause.message}`, {
      cause,
      retryAfterSeconds: cause.retryAfterSeconds,
    });
  }
}

async function* withFiles(
  context: Context,
  documents: AsyncIterable<IssuedDocument>,
): AsyncGenerator<Fetched> {
  const waiting: IssuedDocument[] = [];
  const fetchWaiting = (): Promise<Fetched[]> =>
    Promise.all(waiting.splice(0).map((document) => fetchFiles(context, document)));
  for await (const document of documents) {
    if (waiting.push(document) === AT_ONCE) yield* await fetchWaiting();
  }
  yield* await fetchWaiting();
}

/** Two numbers may come to one filename once their slashes are gone, so such a name also has the id. */
export function filenameOf({ id, snapshot: { invoice } }: IssuedDocument, extension: string): string {
  const name = documentFilename(invoice.number, extension);
  return name === `${invoice.number}.${extension}`
    ? name
    : documentFilename(invoice.number, `${id}.${extension}`);
}

export async function* archiveEntries(
  context: Context,
  documents: AsyncIterable<IssuedDocument>,
  delimiter: Source["query"]["delimiter"],
): AsyncGenerator<ZipEntry> {
  const index = new Spool();
  const checksums = new Spool();
  index.add(BYTE_ORDER_MARK + csvLine(INDEX_COLUMNS, delimiter));
  for await (const document of withFiles(context, documents)) {
    const names = [];
    for (const extension of ["pdf", "xml"] as const) {
      const name = `${extension}/${filenameOf(document, extension)}`;
      const bytes = document[extension];
      names.push(bytes && name);
      if (!bytes) continue;
      checksums.add(`${sha256(bytes)}  ${name}\n`);
      yield { name, content: [bytes], incompressible: extension === "pdf" };
    }
    const { type, number, issueDate, buyer, currency } = document.snapshot.invoice;
    const { netTotal, vatTotal, grossTotal } = document.snapshot.calculation.totals;
    const amounts = [netTotal, vatTotal, grossTotal]
      .map(bookedIn(currency, document.snapshot))
      .map((figure) => ({ figure }));
    index.add(
      csvLine(
        [type, number, issueDate, buyer.name, currency, ...amounts, ...names, document.remark],
        delimiter,
      ),
    );
  }
  yield { name: "index.csv", content: index };
  yield { name: "SHA256SUMS", content: checksums };
}

export const writeArchive: Writer = (source) =>
  zipOf(source, archiveEntries(source.context, source.view(source.query), source.query.delimiter));
