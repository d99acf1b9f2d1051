import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { migrate } from "drizzle-orm/postgres-js/migrator";
import { connect, disconnect } from "@/db/client";
import { migrate as migrateFully } from "@/db/migrate";
import { scratchFolder } from "../arve-process";
import { createDatabase } from "../database";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

async function migrateUpTo(db, lastMigration) {
  // This makes the tenant role, which belongs to the whole server.
  await migrateFully(await createDatabase());
  const migrationsFolder = scratchFolder();
  cpSync(join(import.meta.dirname, "../../db/migrations"), migrationsFolder, { recursive: true });
  const file = join(migrationsFolder, "meta/_journal.json");
  const journal = readJson(file);
  journal.entries.splice(journal.entries.findIndex(({ tag }) => tag === lastMigration) + 1);
  writeFileSync(file, JSON.stringify(journal));
  await migrate(db, { migrationsFolder });
  rmSync(migrationsFolder, { recursive: true });
}

/** A database and a data folder as a release left them, with the settings that open them. */
export async function restoreRelease(version) {
  const file = join(import.meta.dirname, `${version}.json`);
  const { lastMigration, tables, files, settings, ...facts } = readJson(file);
  const [DATABASE_URL, DATA_DIR] = [await createDatabase(), scratchFolder()];

  const db = connect(DATABASE_URL);
  await migrateUpTo(db, lastMigration);
  await db.$client.begin(async (sql) => {
    // The tables are not in the order of their foreign keys.
    await sql`set local session_replication_role = replica`;
    // Postgres reads the file itself, since JavaScript would drop the last zero of 50.00.
    for (const table of Object.keys(tables)) {
      await sql`insert into ${sql(table)} select * from json_populate_recordset(
        null::${sql(table)}, ${readFileSync(file, "utf8")}::text::json -> 'tables' -> ${table}::text)`;
    }
  });
  await disconnect(db);

  for (const [key, base64] of Object.entries(files)) {
    const path = join(DATA_DIR, "files", key);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, base64, "base64");
  }
  return { settings: { ...settings, DATABASE_URL, DATA_DIR }, tables, ...facts };
}
