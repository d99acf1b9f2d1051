import { randomUUID } from "node:crypto";
import postgres from "postgres";
import { inject } from "vitest";

export async function asSuperuser(work, url = inject("postgresUrl")) {
  const sql = postgres(url, { max: 1 });
  try {
    return await work(sql);
  } finally {
    await sql.end();
  }
}

/** Makes an empty database, and returns its URL. */
export async function createDatabase(options = "") {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  await asSuperuser((sql) => sql.unsafe(`create database ${name} ${options}`));
  return new URL(`/${name}`, inject("postgresUrl")).href;
}

/** How many transactions are waiting for their client. */
export async function openTransactions({ databaseUrl }) {
  const { length } = await asSuperuser(
    (sql) =>
      sql`select from pg_stat_activity where datname = current_database() and state = 'idle in transaction'`,
    databaseUrl,
  );
  return length;
}
