import { sql } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import { type FieldError, validationError } from "@/lib/core/errors";
import { type Context, within } from "@/lib/platform/context";
import { findTable } from "@/lib/platform/files/upload/find-table";
import type { UploadContent } from "@/lib/platform/files/upload/read-upload";
import type { Question } from "@/lib/platform/files/upload/schemas";
import { mapColumns } from "./columns/map-columns";
import type { ImportKind } from "./kinds/kind";
import { type PlannedRow, planRows } from "./plan-rows";
import { rowReaders } from "./row-reader";
import type { ImportQuery, ImportResult, ImportRow } from "./schemas";

const ROWS_PER_INSERT = 1000;

type Findings = Omit<ImportResult, "ready" | "counts" | "rows">;

function questionAsError({ message, parameter, options }: Question): FieldError {
  const answers = options.map(({ value, label }) => `${parameter}=${value} for ${label}`);
  return { path: parameter, message: `${message} Answer with ${answers.join("; or ")}.` };
}

/** A dry run lists the open questions and bad rows. A real import throws if there are any. */
function toResult(findings: Findings, planned: ImportRow[], { dryRun, badRows }: ImportQuery): ImportResult {
  const bad = planned.filter(({ action }) => action === "refuse");
  const obstacles = [
    ...findings.questions.map(questionAsError),
    ...(badRows === "skip" ? [] : bad).flatMap(({ row, errors }) =>
      errors.map(({ path, message }) => ({ path: ["rows", row, path].filter(Boolean).join("."), message })),
    ),
  ];
  if (!dryRun && obstacles.length > 0) throw validationError(obstacles);
  const counts = { create: 0, update: 0, keep: 0, skip: 0, refuse: 0 };
  for (const { action } of planned) counts[action]++;
  const listed = dryRun ? planned : bad;
  const rows =
    dryRun || bad.length > 0
      ? listed.map(({ row, action, record, errors }) => ({ row, action, record, errors }))
      : undefined;
  return { ready: obstacles.length === 0, ...findings, counts, rows };
}

async function store<Imported>(
  tx: Queryable,
  context: Context,
  kind: ImportKind<Imported>,
  planned: PlannedRow<Imported>[],
): Promise<void> {
  const created = planned.flatMap(({ action, item }) => (action === "create" && item ? [item] : []));
  for (let at = 0; at < created.length; at += ROWS_PER_INSERT) {
    await kind.insert(tx, context, created.slice(at, at + ROWS_PER_INSERT));
  }
  for (const { action, savedId, item } of planned) {
    if (action === "update" && savedId && item) await kind.update(within(context, tx), savedId, item);
  }
  if (created.length === 0) return;
  const action = kind.name === "customers" ? "customer.imported" : "product.imported";
  await recordEvent(tx, context, {
    action,
    subjectId: context.organizationId,
    details: { count: String(created.length) },
  });
}

/** Imports every row of a file that `uploadReader` has read, or none. */
export async function importFile<Imported extends Record<string, unknown>>(
  context: Context,
  kind: ImportKind<Imported>,
  file: UploadContent,
  query: ImportQuery,
): Promise<ImportResult> {
  const askOnly = (question: Question): ImportResult =>
    toResult({ questions: [question], notes: [], columns: [] }, [], query);
  if ("question" in file) return askOnly(file.question);
  const found = await findTable(file.sheet, kind.glossary, query.headerRow);
  if ("question" in found) return askOnly(found.question);

  const table = kind.prepare(found);
  const mapping = await mapColumns(kind, table, query.columns);
  const { fields, questions } = mapping;
  const columns = table.headers.map((header, column) => ({
    header,
    example: table.rows.find(({ cells }) => cells[column]?.text)?.cells[column]?.text ?? "",
    field: fields[column] ?? null,
  }));
  const findings = { questions, encoding: file.encoding, columns };
  if (questions.length > 0) return toResult({ ...findings, notes: [] }, [], query);

  return context.transaction(async (tx) => {
    // An import that runs at the same time waits here, and then finds this one's records saved.
    if (!query.dryRun)
      await tx.execute(
        sql`select pg_advisory_xact_lock(hashtextextended(${`import ${kind.name} ${context.organizationId}`}, 1))`,
      );
    const notes = new Set([...table.notes, ...mapping.notes]);
    const organization = await loadOrganization(tx, context);
    const planned = await planRows(kind, {
      rows: table.rows,
      readerOf: rowReaders(table, mapping, query, { questions, notes }),
      settings: { organization, query, today: todayOf(organization, context) },
      saved: await kind.load(tx, context),
    });
    const result = toResult({ ...findings, notes: [...notes] }, planned, query);
    if (!query.dryRun) await store(tx, context, kind, planned);
    return result;
  });
}
