import { type SQL, sql } from "drizzle-orm";
import { whereShort } from "@/db/client";
import { type Context, paced } from "@/lib/platform/context";

export interface Column {
  name: string;
  /** As Postgres calls it. */
  type: string;
}

export interface Table {
  name: string;
  columns: Column[];
  primaryKey: Column[];
}

const BATCH = 200;

/** Copies of earlier answers, which say nothing that the other tables do not. */
const LEFT_OUT = ["idempotency_keys"];

/** Secrets and their hashes, and text that is only there to search and sort by. */
const HIDDEN_COLUMN = /hash|secret|token|password|^(search_text|sort_name|folded_code)$/;

/** Postgres itself says what the organization may read, so a new table is in the download from its first day. */
export async function readableTables(context: Context): Promise<Table[]> {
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

export function fieldName({ name }: Column): string {
  return name.replace(/_(\w)/g, (_, letter: string) => letter.toUpperCase());
}

/** A JSON array with a row on each line. It is read in batches, and holds no connection in between. */
export async function* tableAsJson(
  context: Context,
  { name, columns, primaryKey }: Table,
): AsyncGenerator<string> {
  const { identifier, join, raw } = sql;
  const key = join(
    primaryKey.map((column) => identifier(column.name)),
    sql`, `,
  );
  // A reader of JSON would make a float of a number.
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

  let isUnread = sql`true`;
  let separator = "\n";
  yield "[";
  for (;;) {
    const rows = await context.transaction((tx) =>
      tx.execute<{ json: string | null; key: unknown[] }>(sql`
        select case when ${whereShort(sql`json`)} then json end as json, key from (
          select ${json} as json, json_build_array(${key}) as key
          from ${identifier(name)} where ${isUnread} order by ${key} limit ${BATCH}) batch`),
    );
    for (const row of rows) {
      const text = row.json ?? (await readLong(row));
      // It was deleted meanwhile.
      if (text === undefined) continue;
      yield separator + text;
      separator = ",\n";
    }
    const last = rows[BATCH - 1];
    if (!last) break;
    isUnread = sql`(${key}) > (${keyOf(last)})`;
  }
  yield "\n]\n";
}
