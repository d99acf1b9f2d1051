// Next.js reloads pages and routes by itself. This restarts the server when anything in dist/ changes,
// but for the PDF templates, which the render pool takes up by itself.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { BUNDLE_STAMP, install, ROOT } from "./build.mjs";
import { copyFonts } from "./copy-fonts.mjs";

install();
copyFonts();
// From here on dist/ follows each edit, so `npm start` must not take it for what it built.
rmSync(join(ROOT, BUNDLE_STAMP), { force: true });
const { context } = await import("esbuild");
const { buildOptions, BUNDLES } = await import("./bundle.mjs");

const notBuilt = new Set(BUNDLES);
let server;
let turn = Promise.resolve();
let debounce;

async function stopServer() {
  if (!server || server.exitCode !== null || server.signalCode !== null) return;
  server.kill("SIGTERM");
  await once(server, "exit");
}

async function restartServer() {
  const isFirst = server === undefined;
  await stopServer();
  server = spawn(process.execPath, ["dist/arve.js", "start", "--dev"], { cwd: ROOT, stdio: "inherit" });
  // Before any edit, a failure is a bad setting or a taken port, which no edit will mend.
  if (isFirst) server.on("exit", (status) => status && process.exit(status));
}

function scheduleRestart(name, { errors }) {
  if (errors.length > 0) return;
  const isFirstBuild = notBuilt.delete(name);
  if (name === "pdf-worker" && !isFirstBuild) return;
  if (notBuilt.size > 0) return;
  clearTimeout(debounce);
  debounce = setTimeout(() => (turn = turn.then(restartServer)), 300);
}

for (const name of BUNDLES) {
  const restart = { name: "restart", setup: (build) => build.onEnd((end) => scheduleRestart(name, end)) };
  await (await context({ ...buildOptions(name), plugins: [restart] })).watch();
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  process.on(signal, () => (turn = turn.then(stopServer).then(() => process.exit())));
}
