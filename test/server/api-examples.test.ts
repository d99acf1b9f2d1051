import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { createOrganization } from "../api-client";
import { readPdf } from "../read-pdf";
import { openTestServer } from "../test-server";

const server = await openTestServer();

it("the example in docs/api.md runs, and prints what it says", async () => {
  const manual = readFileSync(join(import.meta.dirname, "../../docs/api.md"), "utf8");
  const example = /```js\n(.*?)```/s.exec(manual)[1];
  const cwd = server.settings.DATA_DIR;
  const env = { ARVE_URL: server.url, ARVE_KEY: (await createOrganization(server.settings)).apiKey };
  const { stdout } = await promisify(execFile)(process.execPath, ["--input-type=module", "--eval", example], {
    cwd,
    env,
  });

  const promised = [...example.matchAll(/console\.log.*\/\/ (.*)/g)].map(([, line]) => line);
  expect(stdout.trim().split("\n")).toEqual(promised);
  expect((await readPdf(readFileSync(join(cwd, "invoice.pdf")))).text).toContain("Рахунок");
});
