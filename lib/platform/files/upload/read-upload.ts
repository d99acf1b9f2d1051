import { fieldError } from "@/lib/core/errors";
import { decodeText } from "./decode";
import { countHeaders, type Glossary, languagesOfHeader } from "./glossary";
import { readCsv } from "./read-csv";
import { readXlsx } from "./read-xlsx";
import type { Encoding, Question, UploadAnswers } from "./schemas";
import { type Sheet, unreadableFile } from "./sheet";

export interface Upload {
  bytes: Uint8Array;
  glossary: Glossary;
  query: UploadAnswers;
}

export type UploadContent = { sheet: Sheet; encoding?: Encoding } | { question: Question };

const OTHER_FORMATS: [start: RegExp, what: string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, "an old Excel file, or one with a password"],
  [/^%PDF/, "a PDF"],
  [/^(\xef\xbb\xbf)?\s*(<[?!]?[a-z]+[\s>]|\{\s*"|\[\s*\{)/i, "XML, HTML or JSON"],
  [
    /^--.*\r\ncontent-disposition: form-data/i,
    "a form with a file in it, where the body should be the file itself",
  ],
];

function chooseSheet(sheets: Sheet[], glossary: Glossary, answer: string | undefined): UploadContent {
  if (answer !== undefined) {
    const sheet = sheets.find(({ name }) => name === answer);
    if (sheet) return { sheet };
    throw fieldError("sheet", `The sheets are: ${sheets.map(({ name }) => name).join(", ")}.`);
  }
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const fitting = filled.filter(({ rows }) => countHeaders(glossary, rows) > 1);
  const choices = fitting.length > 0 ? fitting : filled;
  if (choices.length <= 1) return { sheet: choices[0] ?? { rows: [] } };
  const options = choices.map(({ name = "" }) => ({ value: name, label: name }));
  return { question: { message: "Which sheet should be imported?", parameter: "sheet", options } };
}

/** Detects the format from the content, since a file's name and content type are often wrong. */
export function readUpload({ bytes: content, glossary, query }: Upload): UploadContent {
  const bytes = Buffer.from(content);
  const start = bytes.toString("latin1", 0, 200);
  if (start.startsWith("PK\x03\x04")) return chooseSheet(readXlsx(bytes), glossary, query.sheet);
  const other = OTHER_FORMATS.find(([pattern]) => pattern.test(start));
  if (other) throw unreadableFile(`This is ${other[1]}. Send a CSV or XLSX file.`);

  const decoded = decodeText(bytes, query.encoding, (text) => languagesOfHeader(glossary, text));
  if ("question" in decoded) return decoded;
  if (decoded.text.split("\0", 4).length > 3)
    throw unreadableFile("This file is not text. Send a CSV or XLSX file.");
  return {
    sheet: { rows: readCsv(decoded.text, (rows) => countHeaders(glossary, rows)) },
    encoding: decoded.encoding,
  };
}
