// Next.js reloads pages and routes by itself. This restarts the server when the command or the renderer changes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { install, ROOT } from "./build.mjs";

install();
const { context } = await import("esbuild");
const { buildOptions } = await import("./bundle.mjs");

let server;
let turn = Promise.resolve();
let debounce;

async function stopServer() {
  if (!server || server.exitCode !== null || server.signalCode !== null) return;
  server.kill("SIGTERM");
  await once(server, "exit");
}

async function restartServer() {
  await stopServer();
  server = spawn(process.execPath, ["dist/arve.js", "start", "--dev"], { cwd: ROOT, stdio: "inherit" });
}

function scheduleRestart({ errors }) {
  if (errors.length > 0) return;
  clearTimeout(debounce);
  debounce = setTimeout(() => (turn = turn.then(restartServer)), 300);
}

const restart = { name: "restart", setup: (build) => build.onEnd(scheduleRestart) };
for (const name of ["arve", "pdf-worker"]) {
  await (await context({ ...buildOptions(name), plugins: [restart] })).watch();
}

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => (turn = turn.then(stopServer).then(() => process.exit())));
}
