import { type DecimalMark, decimalMarkOf, numbersIn } from "@/lib/core/document/read-decimal";
import type { FieldError } from "@/lib/core/errors";
import type { SheetTable } from "@/lib/platform/files/upload/find-table";
import type { Question } from "@/lib/platform/files/upload/schemas";
import type { SheetCell, SheetRow } from "@/lib/platform/files/upload/sheet";
import type { FieldMapping } from "./columns/pick-columns";
import type { ImportQuery } from "./schemas";

/** One row, by field. A value that cannot be read is undefined, and leaves an error or a question behind. */
export interface RowReader<Field extends string> {
  errors: FieldError[];
  header(field: Field): string;
  /** Several columns of one field come on lines of their own. */
  text(field: Field): string | undefined;
  /** The text of each of the field's columns. */
  texts(field: Field): string[];
  /** Text that is mostly digits, which a spreadsheet may have taken for a number. */
  identifier(field: Field): string | undefined;
  number(field: Field): string | undefined;
  named(field: Field, find: (text: string) => string | undefined, expected: string): string | undefined;
  refuse(field: Field, message: string): undefined;
  ask(field: Field, question: Question): undefined;
  /** Tells the user, once for the file, what was filled in or passed over. */
  note(message: string): void;
}

/** The questions and notes that are collected over all the rows of a file. */
export interface Remarks {
  questions: Question[];
  notes: Set<string>;
}

const NUMBER_FIELDS: (string | null)[] = ["unitPrice", "grossPrice", "vatRate"];

function faultOf({ text, fault }: SheetCell): string | undefined {
  return (
    fault ??
    (/^#(N\/A|[\p{Lu}/0]{3,}[!?]|#{3,})$/u.test(text)
      ? `The spreadsheet gives ${text} in place of a value.`
      : undefined)
  );
}

export function rowReaders(
  { headers, rows }: SheetTable,
  { fields, columnsOf }: FieldMapping,
  { decimalMark }: ImportQuery,
  { questions, notes }: Remarks,
): (row: SheetRow) => RowReader<string> {
  const cellsIn = (wanted: (string | null)[]): SheetCell[] =>
    rows.flatMap(({ cells }) => cells.filter((_, column) => wanted.includes(fields[column] ?? null)));
  // The decimal mark is the user's answer, or else inferred from the column's own numbers, or else from all
  // the number columns.
  const answered: DecimalMark | undefined = decimalMark && (decimalMark === "point" ? "." : ",");
  const marks = new Map(
    NUMBER_FIELDS.map((field) => [
      field,
      answered ?? decimalMarkOf(cellsIn([field])) ?? decimalMarkOf(cellsIn(NUMBER_FIELDS)),
    ]),
  );

  return (row) => {
    const { number, cells } = row;
    const columns = columnsOf(row);
    const cellsOf = (field: string): SheetCell[] =>
      columns.get(field)?.flatMap((column) => cells[column] ?? []) ?? [];
    const reader: RowReader<string> = {
      errors: [],
      header: (field) => headers[columns.get(field)?.[0] ?? fields.indexOf(field)] ?? "",
      note: (message) => void notes.add(message),
      refuse(path, message) {
        if (!reader.errors.some((error) => error.path === path)) reader.errors.push({ path, message });
      },
      ask(field, question) {
        if (!questions.some(({ parameter }) => parameter === question.parameter))
          questions.push({ ...question, message: `Row ${number}: ${question.message}` });
        return reader.refuse(field, question.message);
      },
      text: (field) => reader.texts(field).join("\n") || undefined,
      texts(field) {
        const own = cellsOf(field);
        const fault = own.map(faultOf).find(Boolean);
        if (fault) reader.refuse(field, fault);
        return fault ? [] : own.map(({ text }) => text);
      },
      identifier(field) {
        const text = reader.text(field);
        if (!/^\d([.,]\d+)?E\+\d+$/i.test(text ?? "")) return text?.replace(/^(\d{3,})\.0$/, "$1");
        return reader.refuse(
          field,
          `A spreadsheet has shortened this to ${text}, and its digits are lost. Type it again as text.`,
        );
      },
      named(field, find, expected) {
        const text = reader.text(field);
        return text && (find(text) ?? reader.refuse(field, `"${text}" is not ${expected}.`));
      },
      number(field) {
        const text = reader.text(field);
        const [cell] = cellsOf(field);
        if (!text || !cell) return undefined;
        const [reading, rival] = numbersIn(cell, marks.get(field));
        if (rival === undefined) return reading ?? reader.refuse(field, `"${text}" is not a number.`);
        const options = [
          { value: "point", label: reading ?? "" },
          { value: "comma", label: rival },
        ];
        return reader.ask(field, {
          message: `Does ${text} mean ${reading} or ${rival}?`,
          parameter: "decimalMark",
          options,
        });
      },
    };
    if (cells.slice(headers.length).some(({ text }) => text !== "")) {
      reader.refuse(
        "",
        "This row has more cells than the header. A value with the separator in it needs quotes around it.",
      );
    }
    return reader;
  };
}
