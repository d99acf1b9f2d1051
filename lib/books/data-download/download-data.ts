import { and, eq, ne, type SQL, sql } from "drizzle-orm";
import { whereShort } from "@/db/client";
import { auditEvents } from "@/db/schema/audit";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { zipEntryNameOf } from "@/lib/books/exports/formats/archive";
import { FORMATS } from "@/lib/core/document/file";
import { faultsIn, xmlFormatOf } from "@/lib/core/einvoice/faults";
import { ArveError } from "@/lib/core/errors";
import { type Context, paced } from "@/lib/platform/context";
import type { StreamedFile } from "@/lib/platform/files/stream";
import { writeZip, type ZipEntry } from "@/lib/platform/files/write-zip";
import { readArchivedFile } from "@/lib/sales/invoices/archive-invoice";
import { openIssuedView } from "@/lib/sales/invoices/issued-view";

export interface DatabaseColumn {
  name: string;
  /** As Postgres calls it. */
  type: string;
}

export interface DatabaseTable {
  name: string;
  columns: DatabaseColumn[];
  primaryKey: DatabaseColumn[];
}

const BATCH = 200;

/** These only cache API responses, whose data is in the other tables. */
const LEFT_OUT = ["idempotency_keys"];

/** Secrets and their hashes, and text that is only there to search and sort by. */
const HIDDEN_COLUMN = /hash|secret|token|password|^(search_text|sort_name|folded_code)$/;

/**
 * Asks Postgres which tables and columns the organization may read, so that a new table is included with no
 * change here.
 */
export async function readableTables(context: Context): Promise<DatabaseTable[]> {
  const columns = await context.transaction((tx) =>
    tx.execute<{ table: string; name: string; type: string; isKey: boolean }>(sql`
      select relname as table, attname as name, format_type(atttypid, null) as type,
             coalesce(attnum = any(conkey), false) as "isKey"
      from pg_class
      join pg_attribute on attrelid = pg_class.oid and attnum > 0 and not attisdropped
      left join pg_constraint on conrelid = pg_class.oid and contype = 'p'
      where relnamespace = 'public'::regnamespace and relkind = 'r' and relrowsecurity
        and has_column_privilege(pg_class.oid, attnum, 'select')
      order by relname, attnum`),
  );
  const names = new Set(columns.map(({ table }) => table).filter((table) => !LEFT_OUT.includes(table)));
  return [...names].map((name) => {
    const own = columns.filter(({ table }) => table === name);
    return {
      name,
      columns: own.filter((column) => !HIDDEN_COLUMN.test(column.name)),
      primaryKey: own.filter(({ isKey }) => isKey),
    };
  });
}

function fieldName({ name }: DatabaseColumn): string {
  return name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** A JSON array with a row on each line. It is read in batches, and holds no connection in between. */
export async function* tableAsJson(
  context: Context,
  { name, columns, primaryKey }: DatabaseTable,
): AsyncGenerator<string> {
  const { identifier, join, raw } = sql;
  const key = join(
    primaryKey.map((column) => identifier(column.name)),
    sql`, `,
  );
  // Decimals are written as strings, since a JSON parser would turn a number into a float.
  const fields = columns.map(
    (column) =>
      sql`${identifier(column.name)}${raw(column.type === "numeric" ? "::text" : "")} as ${identifier(fieldName(column))}`,
  );
  const json = sql`(select row_to_json(fields)::text from (select ${join(fields, sql`, `)}) fields)`;
  const keyOf = (row: { key: unknown[] }): SQL =>
    join(
      primaryKey.map(({ type }, index) => sql`${String(row.key[index])}::text::${raw(type)}`),
      sql`, `,
    );
  async function readLong(row: { key: unknown[] }): Promise<string | undefined> {
    const query = sql`select ${json} as json from ${identifier(name)} where (${key}) = (${keyOf(row)})`;
    return (await paced(context).transaction((tx) => tx.execute<{ json: string }>(query)))[0]?.json;
  }

  let whereUnread = sql`true`;
  let separator = "\n";
  yield "[";
  for (;;) {
    const rows = await context.transaction((tx) =>
      tx.execute<{ json: string | null; key: unknown[] }>(sql`
        select case when ${whereShort(sql`json`)} then json end as json, key from (
          select ${json} as json, json_build_array(${key}) as key
          from ${identifier(name)} where ${whereUnread} order by ${key} limit ${BATCH}) batch`),
    );
    for (const row of rows) {
      const text = row.json ?? (await readLong(row));
      // The row was deleted after the batch was read.
      if (text === undefined) continue;
      yield separator + text;
      separator = ",\n";
    }
    const last = rows[BATCH - 1];
    if (!last) break;
    whereUnread = sql`(${key}) > (${keyOf(last)})`;
  }
  yield "\n]\n";
}

interface MissingFile {
  invoiceId: string;
  file: string;
  cause: string;
}

/** A damaged file is listed in `missing` and skipped, so that the owner still gets all the others. */
async function* documents(context: Context, missing: MissingFile[]): AsyncGenerator<ZipEntry> {
  for await (const document of (await openIssuedView(context))({})) {
    const { id, snapshot } = document;
    const xmlFormat = xmlFormatOf(snapshot);
    const hasXml = faultsIn(xmlFormat, snapshot).length === 0;
    for (const format of hasXml ? (["pdf", xmlFormat] as const) : (["pdf"] as const)) {
      const { extension } = FORMATS[format];
      const file = `${extension}/${zipEntryNameOf(document, extension)}`;
      try {
        const bytes = await readArchivedFile(context, id, format);
        yield { name: file, content: [bytes], incompressible: format === "pdf" };
      } catch (error) {
        if (!(error instanceof ArveError) || error.retryable) throw error;
        missing.push({ invoiceId: id, file, cause: error.message });
      }
    }
  }
}

/**
 * Counts audit events, to tell whether the data changed during the download. Archiving is left out, since the
 * download itself may cause it.
 */
function countChanges(context: Context): Promise<number> {
  const whereChange = and(
    eq(auditEvents.organizationId, context.organizationId),
    ne(auditEvents.action, "invoice.archived"),
  );
  return context.transaction(async (tx) => tx.$count(auditEvents, whereChange));
}

async function* entries(context: Context, madeAt: Date): AsyncGenerator<ZipEntry> {
  const changesBefore = await countChanges(context);
  const missingFiles: MissingFile[] = [];
  // The files come first, so that the tables have a record of each.
  yield* documents(context, missingFiles);
  const tables = [];
  for (const table of await readableTables(context)) {
    const file = `data/${table.name}.json`;
    yield { name: file, content: tableAsJson(context, table) };
    const fields = Object.fromEntries(table.columns.map((column) => [fieldName(column), column.type]));
    tables.push({ file, key: table.primaryKey.map(fieldName), fields });
  }
  const { organizationId } = context;
  const changedMeanwhile = (await countChanges(context)) !== changesBefore;
  const manifest = { formatVersion: 1, organizationId, madeAt, changedMeanwhile, tables, missingFiles };
  yield { name: "manifest.json", content: [JSON.stringify(manifest, null, 2)] };
}

/** All that the organization has in Arve, as a zip that is made as it is read. */
export async function downloadData(context: Context): Promise<StreamedFile> {
  await context.transaction((tx) =>
    recordEvent(tx, context, { action: "organization.downloaded", subjectId: context.organizationId }),
  );
  const now = context.services.now();
  return {
    content: writeZip(entries(context, now), now),
    contentType: "application/zip",
    filename: `arve-data_${now.toISOString().slice(0, 10)}.zip`,
  };
}
