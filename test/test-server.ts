import { rmSync } from "node:fs";
import { afterAll } from "vitest";
import { startArve } from "./arve-process";
import { createDatabase } from "./database";

/** The production build on a database of the test file's own. */
export async function openTestServer(settings = {}) {
  const server = await startArve({ DATABASE_URL: await createDatabase(), ...settings });
  afterAll(async () => {
    await server.stop();
    rmSync(server.settings.DATA_DIR, { recursive: true });
  });
  return server;
}
