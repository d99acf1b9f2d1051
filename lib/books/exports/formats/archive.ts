import type { ArchivedFormat } from "@/db/schema/invoices";
import { documentFilename } from "@/lib/core/document/file";
import { faultsIn, xmlFormatOf } from "@/lib/core/einvoice/faults";
import { ArveError } from "@/lib/core/errors";
import type { Context } from "@/lib/platform/context";
import { Spool } from "@/lib/platform/files/stream";
import { BYTE_ORDER_MARK, csvLine } from "@/lib/platform/files/write-csv";
import type { ZipEntry } from "@/lib/platform/files/write-zip";
import { isDamage } from "@/lib/platform/storage/sealed-file";
import { archiveInvoice, readRecordedFile } from "@/lib/sales/invoices/archive-invoice";
import type { IssuedDocument } from "@/lib/sales/invoices/issued-view";
import { bookedIn, type ExportSource, type ExportWriter, zipOf } from "../source";

/**
 * How many documents are fetched at once: enough to hide the storage's latency, and well under the size of
 * the database pool.
 */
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

const DAMAGE_NOTICE = `This export is not complete. These files are damaged or missing in Arve's archive, and are left out.
Ask the operator to put them back from a backup with \`arve repair\`, and then export again.

`;

/**
 * `sha256` is the hash recorded at archiving. A file that no longer matches it has `damage` in place of its
 * bytes.
 */
type ExportedFile = { sha256: string } & ({ bytes: Uint8Array } | { damage: string });

interface DocumentWithFiles extends IssuedDocument {
  pdf: ExportedFile;
  xml: ExportedFile | undefined;
  /** Why there is no XML. */
  remark: string | undefined;
}

async function fetchFile(context: Context, id: string, format: ArchivedFormat): Promise<ExportedFile> {
  const record = await archiveInvoice(context, id, format);
  try {
    return { sha256: record.sha256, bytes: await readRecordedFile(context.services.storage, record) };
  } catch (err) {
    if (!isDamage(err)) throw err;
    context.services.log.error({ err, invoiceId: id, format }, "An export left out a damaged file");
    return { sha256: record.sha256, damage: err.message };
  }
}

async function fetchFiles(context: Context, document: IssuedDocument): Promise<DocumentWithFiles> {
  const { id, snapshot } = document;
  const format = xmlFormatOf(snapshot);
  const remark = faultsIn(format, snapshot)[0]?.message;
  try {
    const pdf = await fetchFile(context, id, "pdf");
    return { ...document, pdf, xml: remark ? undefined : await fetchFile(context, id, format), remark };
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
): AsyncGenerator<DocumentWithFiles> {
  const waiting: IssuedDocument[] = [];
  const fetchWaiting = (): Promise<DocumentWithFiles[]> =>
    Promise.all(waiting.splice(0).map((document) => fetchFiles(context, document)));
  for await (const document of documents) {
    if (waiting.push(document) === AT_ONCE) yield* await fetchWaiting();
  }
  yield* await fetchWaiting();
}

/**
 * Adds the id if the number had to be changed to make a filename, since two numbers could then give the same
 * name.
 */
export function zipEntryNameOf({ id, snapshot: { invoice } }: IssuedDocument, extension: string): string {
  const name = documentFilename(invoice.number, extension);
  return name === `${invoice.number}.${extension}`
    ? name
    : documentFilename(invoice.number, `${id}.${extension}`);
}

export async function* archiveEntries(
  context: Context,
  documents: AsyncIterable<IssuedDocument>,
  delimiter: ExportSource["query"]["delimiter"],
): AsyncGenerator<ZipEntry> {
  const index = new Spool();
  const checksums = new Spool();
  const damaged = new Spool();
  index.add(BYTE_ORDER_MARK + csvLine(INDEX_COLUMNS, delimiter));
  for await (const document of withFiles(context, documents)) {
    const names = [];
    const remarks = document.remark ? [document.remark] : [];
    for (const extension of ["pdf", "xml"] as const) {
      const name = `${extension}/${zipEntryNameOf(document, extension)}`;
      const file = document[extension];
      names.push(file && "bytes" in file ? name : undefined);
      if (!file) continue;
      // A file that is left out is listed too, so that `sha256sum -c` fails.
      checksums.add(`${file.sha256}  ${name}\n`);
      if ("bytes" in file) yield { name, content: [file.bytes], incompressible: extension === "pdf" };
      else {
        remarks.push(file.damage);
        damaged.add(`${damaged.size === 0 ? DAMAGE_NOTICE : ""}${name}: ${file.damage}\n`);
      }
    }
    const { type, number, issueDate, buyer, currency } = document.snapshot.invoice;
    const { netTotal, vatTotal, grossTotal } = document.snapshot.calculation.totals;
    const amounts = [netTotal, vatTotal, grossTotal]
      .map(bookedIn(currency, document.snapshot))
      .map((figure) => ({ figure }));
    index.add(
      csvLine(
        [type, number, issueDate, buyer.name, currency, ...amounts, ...names, remarks.join(" ")],
        delimiter,
      ),
    );
  }
  if (damaged.size > 0) yield { name: "DAMAGED.txt", content: damaged };
  yield { name: "index.csv", content: index };
  yield { name: "SHA256SUMS", content: checksums };
}

export const writeArchive: ExportWriter = (source) =>
  zipOf(source, archiveEntries(source.context, source.view(source.query), source.query.delimiter));
