import { rmSync } from "node:fs";
import { holdEmbeddedPostgres } from "../../db/embedded/embedded-postgres";
import { scratchFolder } from "../arve-process";

/** One real Postgres for the whole run. Each test file makes its own database in it. */
export async function setup(project) {
  const folder = scratchFolder();
  const postgres = await holdEmbeddedPostgres(folder);
  project.provide("postgresUrl", postgres.url);
  return async () => {
    await postgres.release();
    rmSync(folder, { recursive: true });
  };
}
