import { parse } from "csv-parse/sync";
import { XMLParser } from "fast-xml-parser";
import { unzipSync } from "fflate";
import iconv from "iconv-lite";
import { exportAccounting } from "@/lib/books/exports/export-accounting";
import { getMapping, updateMapping } from "@/lib/books/exports/mapping";
import { exportQuerySchema } from "@/lib/books/exports/schemas";
import { streamResponse } from "@/lib/server/http/responses";
import { validate } from "@/lib/core/validate";

export function unzip(bytes) {
  return Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([name, file]) => [name, Buffer.from(file)]),
  );
}

/** Gives a tax code to each treatment for which DATEV and Netvisor have no default, as an accountant would. */
export async function fillInMapping(context) {
  const { mapping, treatments } = await getMapping(context);
  const filled = (system, taxCode) => ({
    codes: [
      ...mapping[system].codes,
      ...treatments[system].filter(({ fault }) => fault).map(({ treatment }) => ({ treatment, taxCode })),
    ],
  });
  await updateMapping(context, { datev: filled("datev", "50"), netvisor: filled("netvisor", "KOMY") });
}

/** The download, and the files in it by name, whether or not it is a zip. */
export async function runExport(context, format, query = {}) {
  const file = await exportAccounting(context, validate(exportQuerySchema, { format, ...query }));
  const bytes = Buffer.from(await (await streamResponse(file, context.services.log)).arrayBuffer());
  return { bytes, files: file.filename.endsWith(".zip") ? unzip(bytes) : { [file.filename]: bytes } };
}

export function readCsv(bytes, options = {}) {
  return parse(bytes, { bom: true, columns: true, ...options });
}

export function readDatev(bytes) {
  const text = iconv.decode(bytes, "windows-1252");
  const [header] = parse(text, { delimiter: ";", to: 1 });
  return { header, bookings: readCsv(text, { delimiter: ";", from_line: 2 }) };
}

export function readNetvisor(bytes) {
  const parser = new XMLParser({
    ignoreAttributes: false,
    parseTagValue: false,
    isArray: (name) => name === "InvoiceLine",
  });
  const invoice = parser.parse(bytes).Root.SalesInvoice;
  return { ...invoice, lines: invoice.InvoiceLines.InvoiceLine.map((line) => line.SalesInvoiceProductLine) };
}
