import { fieldError } from "@/lib/errors";
import { columnLetter } from "../file/sheet";
import type { Kind } from "../kinds/kind";
import { IGNORE, IMPORT_FIELDS, type Question } from "../schemas";
import { meaningsOf } from "./glossary";
import type { Table } from "./table";

export interface Mapping {
  /** For each column. Null leaves it out. */
  fields: (string | null)[];
  questions: Question[];
}

/** Several columns may make up an address. */
const REPEATABLE = "street";

function readAnswers(answer: string | undefined, labels: Record<string, string>, width: number): string[] {
  const answers = answer?.split(",").map((field) => field.trim()) ?? [];
  if (answers.length > width) throw fieldError("columns", `The file has only ${width} columns.`);
  for (const [index, field] of answers.entries()) {
    if (field === "" || field === IGNORE) continue;
    if (!Object.hasOwn(labels, field))
      throw fieldError("columns", `"${field}" is none of: ${[...Object.keys(labels), IGNORE].join(", ")}.`);
    if (field !== REPEATABLE && answers.indexOf(field) < index)
      throw fieldError("columns", `Only one column can be ${field}.`);
  }
  return Array.from({ length: width }, (_, index) => answers[index] ?? "");
}

/** Gives each column the field that its header names. Where that leaves a choice, it is asked about. */
export function mapColumns(
  kind: Pick<Kind<object>, "name" | "glossary" | "nameFields">,
  { headers, rows }: Table,
  answer: string | undefined,
): Mapping {
  const labels: Record<string, string> = IMPORT_FIELDS[kind.name];
  const answers = readAnswers(answer, labels, headers.length);
  const fields = answers.map((field) => (field === "" || field === IGNORE ? null : field));
  const questions: Question[] = [];

  const contents = headers.map((_, column) => rows.map(({ cells }) => cells[column]?.text ?? "").join("\n"));
  const open = new Set(
    [...headers.keys()].filter((column) => answers[column] === "" && contents[column]?.trim()),
  );
  const titleOf = (column: number): string =>
    `${columnLetter(column)}${headers[column] ? ` (${headers[column]})` : ""}`;
  const option = (column: number, field: string, label: string): Question["options"][number] => ({
    value: answers.with(column, field).join(),
    label,
  });
  const askWhichColumn = (field: string, columns: number[]): void =>
    void questions.push({
      message: `Which column holds the ${labels[field]?.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}?`,
      parameter: "columns",
      options: columns.map((column) => option(column, field, titleOf(column))),
    });

  const disputed = new Set<string>();
  const isFree = (field: string): boolean =>
    field === REPEATABLE || !(fields.includes(field) || disputed.has(field));
  for (const isSecondChoice of [false, true]) {
    const choicesOf = (column: number): string[] => {
      const meanings = meaningsOf(kind.glossary, headers[column] ?? "").filter(
        (meaning) => meaning.isSecondChoice === isSecondChoice,
      );
      return [...new Set(meanings.map(({ field }) => field))].filter(isFree);
    };
    // Each column that is settled may leave another with only one meaning.
    for (let column; (column = [...open].find((other) => choicesOf(other).length === 1)) !== undefined;) {
      const [field = ""] = choicesOf(column);
      const rivals =
        field === REPEATABLE ? [column] : [...open].filter((other) => choicesOf(other).join() === field);
      for (const rival of rivals) open.delete(rival);
      if (new Set(rivals.map((rival) => contents[rival])).size === 1) fields[column] = field;
      else {
        disputed.add(field);
        askWhichColumn(field, rivals);
      }
    }
    for (const column of [...open].filter((other) => choicesOf(other).length > 1)) {
      open.delete(column);
      const options = [...choicesOf(column), IGNORE].map((field) =>
        option(column, field, labels[field] ?? "Leave it out"),
      );
      questions.push({ message: `What does column ${titleOf(column)} hold?`, parameter: "columns", options });
    }
  }

  if (questions.length === 0 && !kind.nameFields.some((field) => fields.includes(field))) {
    const filled = [...headers.keys()].filter((column) => contents[column]?.trim());
    const unused = filled.filter((column) => fields[column] === null);
    askWhichColumn("name", unused.length > 0 ? unused : filled);
  }
  return { fields, questions };
}
