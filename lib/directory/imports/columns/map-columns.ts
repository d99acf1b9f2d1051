import { fieldError } from "@/lib/core/errors";
import { sampleOf, type SheetColumn, type SheetTable } from "@/lib/platform/files/upload/find-table";
import { type HeaderMeaning, meaningsOf, PRICES } from "@/lib/platform/files/upload/glossary";
import { SCOPES } from "@/lib/platform/files/upload/header-words";
import type { Question } from "@/lib/platform/files/upload/schemas";
import { columnLetter, mapWithPauses, type SheetRow } from "@/lib/platform/files/upload/sheet";
import type { ImportKind } from "../kinds/kind";
import { IGNORE, IMPORT_FIELDS, REPEATABLE_FIELDS, WHERE_EMPTY } from "../schemas";
import { areFlags, canHold } from "./cell-looks";
import { findSuspects, type Suspect } from "./find-suspects";
import { ADDRESS_FIELDS, columnPicker, type FieldMapping, type FieldSource } from "./pick-columns";

type KindToMap = Pick<ImportKind<object>, "name" | "glossary" | "nameFields">;

/** A question, before it is put into words: which of these fields does which of these columns hold? */
type Doubt = { field: string; columns: SheetColumn[] } | Suspect;

/** A row that has nothing in such a field's best column is read from the next best. */
const FALLING_BACK = [
  ...ADDRESS_FIELDS,
  "name",
  "company",
  "firstName",
  "lastName",
  "contactName",
  "email",
  "phone",
  "detail",
];
/** Where several columns are equally good for such a field, the first will do. */
const NEVER_DISPUTED = ["street", "region", "contactName", "phone", "detail"];

function readAnswers(answer: string | undefined, labels: Record<string, string>, width: number): string[] {
  const answers = answer?.split(",").map((field) => field.trim()) ?? [];
  if (answers.length > width) throw fieldError("columns", `The file has only ${width} columns.`);
  for (const [index, field] of answers.entries()) {
    if (field === "" || field === IGNORE) continue;
    if (!Object.hasOwn(labels, field.replace(WHERE_EMPTY, "")))
      throw fieldError("columns", `"${field}" is none of: ${[...Object.keys(labels), IGNORE].join(", ")}.`);
    if (!REPEATABLE_FIELDS.includes(field) && !field.endsWith(WHERE_EMPTY) && answers.indexOf(field) < index)
      throw fieldError("columns", `Only one column can be ${field}.`);
  }
  return Array.from({ length: width }, (_, index) => answers[index] ?? "");
}

/** The meanings that neither the header's other words nor the cells rule out. */
function likelyMeanings({ meanings, texts }: SheetColumn): HeaderMeaning[] {
  const own = meanings.filter(
    ({ scope, field }) => scope !== "unrelated" && (scope !== "delivery" || ADDRESS_FIELDS.includes(field)),
  );
  const fitting = own.filter(({ field }) => canHold(field, texts));
  // If the header is unambiguous, keep the column even though its cells do not fit. They are then reported as
  // errors of their rows.
  const sure = own.filter(({ isExact, isSecondChoice }) => isExact && !isSecondChoice && !areFlags(texts));
  const likely =
    fitting.length > 0 ? fitting : sure.filter(({ field }) => !["contactName", "street"].includes(field));
  const firstChoices = likely.filter(({ isSecondChoice }) => !isSecondChoice);
  return firstChoices.length > 0 ? firstChoices : likely;
}

/**
 * The lowest rank is read first. It orders by scope, then first choices before second, then by number, then
 * exact headers before the others.
 */
function rankOf({
  field,
  scope,
  number,
  isSecondChoice = false,
  isExact = true,
}: Pick<HeaderMeaning, "field" | "scope" | "number"> & Partial<HeaderMeaning>): number {
  // Between "Price", "Sales price" and "Price 2", only the user can choose.
  if (PRICES.includes(field)) return Number(isSecondChoice);
  const digits = [
    SCOPES.indexOf(scope),
    Number(isSecondChoice),
    number,
    Number(!isExact && field !== "street"),
  ];
  return Number(digits.join(""));
}

/** "Street 2" is a second address if there is a "City 2", and otherwise a second line. */
function addressOf({ field, scope, number }: HeaderMeaning, columns: SheetColumn[]): number | undefined {
  if (!ADDRESS_FIELDS.includes(field)) return undefined;
  const isOwnAddress = columns.some(({ meanings }) =>
    meanings.some(
      (other) =>
        ["postalCode", "city"].includes(other.field) && other.scope === scope && other.number === number,
    ),
  );
  return SCOPES.indexOf(scope) * 10 + (isOwnAddress ? number : 1);
}

/** Gives each column the field that its header names, or the user's answer. */
function findSources(columns: SheetColumn[], rows: SheetRow[]): { sources: FieldSource[]; doubts: Doubt[] } {
  const answered = columns
    .filter(({ answer }) => answer !== "" && answer !== IGNORE)
    .map(({ index, answer }): FieldSource => {
      const field = answer.replace(WHERE_EMPTY, "");
      // A street's lines keep the order of their columns.
      const usual = field === "street" ? rankOf({ field, scope: "plain", number: 1 }) : -1;
      return {
        column: index,
        field,
        rank: field === answer ? usual : Number.MAX_SAFE_INTEGER,
        scope: "plain",
      };
    });
  const isAnswered = (field: string): boolean =>
    !REPEATABLE_FIELDS.includes(field) && columns.some(({ answer }) => answer === field);
  const open = columns
    .filter(({ answer, texts }) => answer === "" && texts.length > 0)
    .map((column) => ({
      column,
      meanings: likelyMeanings(column).filter(({ field }) => !isAnswered(field)),
    }));

  // "Rate" beside "Price" can only be the VAT rate.
  const fieldsOf = (meanings: HeaderMeaning[]): string[] => [...new Set(meanings.map(({ field }) => field))];
  const taken = new Set(
    open.flatMap(({ meanings }) =>
      fieldsOf(meanings).length === 1 && !meanings[0]?.isSecondChoice ? fieldsOf(meanings) : [],
    ),
  );
  const doubts: Doubt[] = [];
  const guessed = open.flatMap(({ column, meanings }): FieldSource[] => {
    const left = fieldsOf(meanings).length > 1 ? meanings.filter(({ field }) => !taken.has(field)) : meanings;
    const [meaning] = left;
    if (fieldsOf(left).length > 1) doubts.push({ column, fields: fieldsOf(left) });
    if (!meaning || fieldsOf(left).length > 1) return [];
    const { field, scope } = meaning;
    return [
      { column: column.index, field, scope, rank: rankOf(meaning), address: addressOf(meaning, columns) },
    ];
  });

  // A second choice for the net price must not win over a sure gross one.
  const hasPrice = [...answered, ...guessed].some(({ field, rank }) => PRICES.includes(field) && rank <= 0);
  const kept = guessed.filter(({ field, rank }) => !(hasPrice && PRICES.includes(field) && rank > 0));

  const sources = [...answered];
  for (const field of new Set(kept.map((source) => source.field))) {
    const own = kept.filter((source) => source.field === field).sort((a, b) => a.rank - b.rank);
    const rivals = own.filter(({ rank }) => rank === own[0]?.rank);
    const fallsBack = FALLING_BACK.includes(field);
    const disagree = ({ cells }: SheetRow): boolean =>
      new Set(rivals.map(({ column }) => cells[column]?.text ?? "").filter((text) => text || !fallsBack))
        .size > 1;
    const isSettled = NEVER_DISPUTED.includes(field) || columns.some(({ answer }) => answer === field);
    if (!isSettled && rivals.length > 1 && rows.some(disagree))
      doubts.push({ field, columns: rivals.flatMap(({ column }) => columns[column] ?? []) });
    else sources.push(...(fallsBack ? own : rivals));
  }
  return { sources, doubts };
}

function toQuestion(doubt: Doubt, labels: Record<string, string>, answers: string[]): Question {
  const titleOf = ({ index, header }: SheetColumn): string =>
    `${columnLetter(index)}${header ? ` (${header})` : ""}`;
  if ("field" in doubt) {
    const label = labels[doubt.field]?.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
    const options = doubt.columns.map((column) => ({
      value: answers.with(column.index, doubt.field).join(),
      label: titleOf(column),
    }));
    return { message: `Which column holds the ${label}?`, parameter: "columns", options };
  }
  const labelOf = (field: string): string =>
    field.endsWith(WHERE_EMPTY)
      ? `${labels[field.slice(0, -1)]}, where there is no other`
      : (labels[field] ?? "Leave it out");
  const options = [...doubt.fields, IGNORE].map((field) => ({
    value: answers.with(doubt.column.index, field).join(),
    label: labelOf(field),
  }));
  const example = doubt.column.texts[0]?.replaceAll("\n", " ").slice(0, 40);
  return {
    message: `What does column ${titleOf(doubt.column)} hold? It has values such as "${example}".`,
    parameter: "columns",
    options,
  };
}

function notesOn({ name }: KindToMap, sources: FieldSource[]): string[] {
  const lacks = (...fields: string[]): boolean =>
    name === "products" && !sources.some(({ field }) => fields.includes(field));
  return [
    sources.some(({ scope }) => scope === "delivery") &&
      "Where a customer has no other address or country, that for deliveries is taken.",
    lacks(...PRICES) && "No column is read as the price.",
    lacks("vatRate", "vatCategory") && "No column is read as the VAT rate.",
  ].filter((note) => note !== false);
}

/** Says what each column holds. Where that leaves a choice, or would drop a column that may matter, it asks. */
export async function mapColumns(
  kind: KindToMap,
  { headers, readAs = headers, rows }: SheetTable,
  answer: string | undefined,
): Promise<FieldMapping> {
  const labels: Record<string, string> = IMPORT_FIELDS[kind.name];
  const answers = readAnswers(answer, labels, headers.length);
  const columns = await mapWithPauses([...headers.entries()], ([index, header]) => ({
    index,
    header,
    answer: answers[index] ?? "",
    texts: sampleOf(rows, index),
    meanings: meaningsOf(kind.glossary, readAs[index] ?? ""),
  }));
  const { sources, doubts } = findSources(columns, rows);

  const pick = columnPicker(sources);
  const used = new Set<number>();
  const picks = new Map(
    await mapWithPauses(rows, (row) => {
      const picked = pick(row);
      for (const own of picked.values()) for (const column of own) used.add(column);
      return [row, picked] as const;
    }),
  );
  const inUse = sources.filter(({ column }) => used.has(column) || answers[column]);
  const fields = columns.map(({ index }) => inUse.find(({ column }) => column === index)?.field ?? null);

  if (doubts.length === 0 && !kind.nameFields.some((field) => fields.includes(field))) {
    const filled = columns.filter(({ texts }) => texts.length > 0);
    const unused = filled.filter(({ index }) => fields[index] === null);
    doubts.push({ field: "name", columns: unused.length > 0 ? unused : filled });
  }
  if (doubts.length === 0) doubts.push(...(await findSuspects(kind, columns, fields, picks)));
  return {
    fields,
    columnsOf: (row) => picks.get(row) ?? pick(row),
    questions: doubts.map((doubt) => toQuestion(doubt, labels, answers)),
    notes: notesOn(kind, inUse),
  };
}
