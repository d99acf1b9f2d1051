import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { findPastedDecimalMark, pastedRowsToLines, readPasted } from "@/components/editor/pasted-rows";
import { readPicture } from "@/lib/accounts/branding/prepare-logo";
import { recipientsField } from "@/lib/accounts/outbox/schemas";
import { isPlausibleVatId } from "@/lib/core/document/check-vat-id";
import { asCreditorReference } from "@/lib/core/document/creditor-reference";
import { decimalField, emailField, localeField } from "@/lib/core/document/fields";
import { documentFilename } from "@/lib/core/document/file";
import { formatNumber, patternFault } from "@/lib/core/document/number-pattern";
import { numbersIn, readingsOf } from "@/lib/core/document/read-decimal";
import { ArveError } from "@/lib/core/errors";
import { readJson } from "@/lib/core/read-json";
import { mapColumns } from "@/lib/directory/imports/columns/map-columns";
import { CUSTOMERS } from "@/lib/directory/imports/kinds/customers";
import { PRODUCTS } from "@/lib/directory/imports/kinds/products";
import { planRows } from "@/lib/directory/imports/plan-rows";
import { rowReaders } from "@/lib/directory/imports/row-reader";
import { IMPORT_FIELDS, importQuerySchema } from "@/lib/directory/imports/schemas";
import { findTable } from "@/lib/platform/files/upload/find-table";
import { readUpload } from "@/lib/platform/files/upload/read-upload";
import { searchText, sortName } from "@/lib/platform/search";
import { checkForwardedHeaders } from "@/lib/server/http/client-address";
import { attachmentHeader } from "@/lib/platform/storage/storage";
import { DEFAULT_TEXT } from "@/pdf/engine/styles";
import { TextBox } from "@/pdf/engine/text/text-box";
import { layOutNotes } from "./lay-out-notes";
import { seller } from "./sample-invoice";
import { workbook } from "./sample-workbook";

const query = importQuerySchema.parse({});
const organization = { seller, currency: "EUR", locale: "en", timeZone: "UTC" };
const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const readAsUpload = (file, { glossary } = CUSTOMERS) =>
  readUpload({ bytes: Buffer.from(file), glossary, query });

/** All of an import that needs no database. `byPosition` gives the columns all the fields, in turn. */
async function importRows(kind, rows, byPosition = false) {
  const file = readAsUpload(rows.map((cells) => cells.map(quoted).join()).join("\n"), kind);
  const found = file.sheet && (await findTable(file.sheet, kind.glossary, byPosition ? 1 : undefined));
  if (!found || "question" in found) return;
  const table = kind.prepare(found);
  const mapping = await mapColumns(kind, table, byPosition ? fieldsOf(kind).join() : undefined);
  const readerOf = rowReaders(table, mapping, query, { questions: [], notes: new Set() });
  const settings = { organization, query, today: "2026-03-05" };
  await planRows(kind, { rows: table.rows, readerOf, settings, saved: [] });
}

const fieldsOf = (kind) => Object.keys(IMPORT_FIELDS[kind.name]);

/** The text in every field, and then in an address that has to be taken apart. */
async function importCells(text) {
  for (const kind of [CUSTOMERS, PRODUCTS])
    await importRows(kind, [fieldsOf(kind), fieldsOf(kind).map(() => text)], true);
  await importRows(CUSTOMERS, [
    ["Name", "Address", "Remarks"],
    ["A", text, text],
  ]);
}

const EMPTY_WORKBOOK = unzipSync(workbook({ Sheet: [["Name"]] }));
function readSheet(rows) {
  const sheet = Buffer.from(`<worksheet><sheetData>${rows}</sheetData></worksheet>`);
  return readAsUpload(zipSync({ ...EMPTY_WORKBOOK, "xl/worksheets/sheet1.xml": sheet }, { level: 0 }));
}

function paste(text) {
  const pasted = readPasted(text);
  return pasted && pastedRowsToLines(pasted, findPastedDecimalMark(pasted).mark);
}

const COMMON = [
  " ",
  "\n",
  "\t",
  "a",
  "A",
  "1",
  "0",
  ".",
  ",",
  "-",
  "(",
  ")",
  '"',
  "'",
  "\\",
  "\u0301",
  "\u0323",
];
const CELL = ["%", "€", "@", ";", "/", "<", "+", ":", "=", "[", "\u00a0", "FI", "VAT ", "漢", "#"];

/**
 * Whatever reads a user's text. Each has the `pieces` that mean something to it, beside the common ones.
 */
export const PARSERS = Object.entries({
  JSON: {
    read: (text) => readJson(Buffer.from(text)),
    pieces: ["[", "]", "{", "}", ":", "e", '"a":', "1e999", "\\u"],
  },
  "Markdown notes": {
    read: (text) => layOutNotes(text),
    pieces: [
      "*",
      "**",
      "_",
      "`",
      "~",
      "[",
      "]",
      "](",
      "![",
      "<",
      ">",
      "> ",
      "- ",
      "1. ",
      "#",
      "=",
      "&",
      "<a ",
      "<!--",
      "<?",
      "\n\n",
      "    ",
      "```",
      "@",
    ],
  },
  "Shaping and wrapping": {
    read: (text) => new TextBox(text, { ...DEFAULT_TEXT, fontSize: 9 }).measure(200),
    pieces: [
      "א",
      "ب",
      "\u064e",
      "ก",
      "क्",
      "漢",
      "「",
      "😀",
      "🇫",
      "\u200d",
      "\u200b",
      "\u2067",
      "\u2069",
      "\u202b",
      "\u00ad",
      "\u00a0",
    ],
  },
  "CSV files": { read: readAsUpload, pieces: [";", "|", "\r", "Name,", "sep=", "\0", '="'] },
  "XLSX sheets": {
    read: readSheet,
    pieces: [
      "<",
      ">",
      "<row>",
      "</row>",
      "<c>",
      "<c ",
      "<v>",
      "</v></c>",
      ' r="',
      "&",
      "&#",
      "<!--",
      "<![CDATA[",
      "<?",
    ],
  },
  "XLSX cells": {
    read: (text) => readAsUpload(workbook({ Sheet: [[text, ["1", text], [text]]] })),
    pieces: ["[", "[$", "_x", "e", "9", "&"],
  },
  "Import headers": {
    read: async (text) => {
      for (const kind of [CUSTOMERS, PRODUCTS])
        await importRows(kind, [
          ["Name", "Code", text, `Price ${text}`],
          ["A", "B", "1", "2"],
        ]);
    },
    pieces: [...CELL, "billing ", "address ", "per "],
  },
  "Import cells": { read: importCells, pieces: CELL },
  "Pasted rows": {
    read: (text) => [paste(text), paste(`${text}\tPrice\n${text}\t1`)],
    pieces: ["%", "€", "\r"],
  },
  Decimals: {
    read: (text) => [decimalField.safeParse(text), readingsOf(text), numbersIn({ text })],
    pieces: [...CELL, "000", "e"],
  },
  "SVG checks": {
    read: (text) =>
      [() => readPicture(Buffer.from(`<svg ${text}`).toString("base64")), () => readPicture(text)].map(
        attempt,
      ),
    pieces: ["<", ">", "<use ", "href", "=", "url(", "<!ENTITY", ":", "data:", "&quot;"],
  },
  "VAT ids and references": {
    read: (text) => [
      ...["FI", "DE", "FR", "ES", "CH"].map((country) => isPlausibleVatId(text, country)),
      asCreditorReference(text),
    ],
    pieces: ["FI", "NL", "RF", "/"],
  },
  "Email addresses and locales": {
    read: (text) => [emailField, recipientsField, localeField].map((field) => field.safeParse(text)),
    pieces: ["@", ";", "_", "a@b.c"],
  },
  Search: { read: (text) => [searchText(text), sortName(text)], pieces: ["Σ", "ß", "ﷺ", "%"] },
  "Number patterns": {
    read: (text) => patternFault(text) ?? formatNumber(text, "2026-03-05", 1),
    pieces: ["{", "}", "N", "{YY}", "{N}"],
  },
  "HTTP headers": {
    read: (text) => [
      attachmentHeader(documentFilename(text, "pdf")),
      checkForwardedHeaders(
        { headers: { "x-forwarded-for": text }, socket: {} },
        { trustProxy: true, appUrl: "http://arve.example" },
      ),
    ],
    pieces: ["%", "/", "é", ";"],
  },
}).map(([name, { read, pieces }]) => ({
  name,
  pieces: [...COMMON, ...pieces],
  /** Resolves if the text is read or refused, and rejects on a crash. */
  read: async (text) => attempt(() => read(text))?.catch?.(unlessRefusal),
}));

function unlessRefusal(error) {
  if (!(error instanceof ArveError) || error.status >= 500) throw error;
}

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return unlessRefusal(error);
  }
}

/** A start, one or two runs of something repeated, and an end: the form of text that makes a parser go back. */
export function hostileShapes(pieces) {
  const some = (minLength, maxLength) =>
    fc.array(fc.constantFrom(...pieces), { minLength, maxLength }).map((chosen) => chosen.join(""));
  return fc.record({
    start: some(0, 2),
    runs: fc.array(some(1, 3), { minLength: 1, maxLength: 2 }),
    end: some(0, 2),
  });
}

export function textOf({ start, runs, end }, length) {
  return start + runs.map((run) => run.repeat(Math.ceil(length / runs.length / run.length))).join("") + end;
}
