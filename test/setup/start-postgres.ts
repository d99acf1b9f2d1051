import { rmSync } from "node:fs";
import connect from "postgres";
import { holdEmbeddedPostgres } from "../../db/embedded/embedded-postgres";
import { copyFonts } from "../../scripts/copy-fonts.mjs";
import { scratchFolder } from "../arve-process";

/** One real Postgres for the whole run. Each test file makes its own database in it. */
export async function setup(project) {
  copyFonts();
  const folder = scratchFolder();
  const postgres = await holdEmbeddedPostgres(folder);
  // No test cuts the power.
  const sql = connect(postgres.url, { max: 1 });
  await sql`alter system set fsync = off`;
  await sql`select pg_reload_conf()`;
  await sql.end();
  project.provide("postgresUrl", postgres.url);
  return async () => {
    await postgres.release();
    rmSync(folder, { recursive: true });
  };
}
