import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ARVE = join(import.meta.dirname, "../dist/arve.js");

export function scratchFolder() {
  return mkdtempSync(join(tmpdir(), "arve-test-"));
}

export async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** The embedded Postgres that now runs in a data folder. */
export function postgresIn(dataDir) {
  const lock = readFileSync(join(dataDir, "postgres/cluster/postmaster.pid"), "utf8");
  const [pid, , , port, , host] = lock.split("\n");
  const password = readFileSync(join(dataDir, "secrets/postgres"), "utf8");
  const url = `postgres://arve:${password}@127.0.0.1:${port}/postgres`;
  return { pid: Number(pid), port: Number(port), host, url };
}

/** Runs the built command with these settings and no others, so that a developer's own cannot leak in. */
export function spawnArve(args, settings = {}, { program = ARVE, ...options } = {}) {
  const env = { PATH: process.env.PATH, AWS_EC2_METADATA_DISABLED: "true", ...settings };
  const child = spawn(process.execPath, [program, ...args], { env, ...options });
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const finished = once(child, "close").then(([status]) => ({ status, ...output }));
  return { child, output, finished };
}

export function runArve(args, settings, options) {
  return spawnArve(args, settings, options).finished;
}

/** Starts the production build and waits until it serves. */
export async function startArve(given = {}, { args = ["start"], ...options } = {}) {
  const settings = {
    ...given,
    PORT: given.PORT ?? String(await freePort()),
    DATA_DIR: given.DATA_DIR ?? scratchFolder(),
  };
  const { child, output, finished } = spawnArve(args, settings, options);
  await new Promise((resolve, reject) => {
    child.stdout.on("data", () => output.stdout.includes("Arve is ready") && resolve());
    finished.then(() => reject(new Error(`Arve did not start: ${output.stderr}`)), reject);
  });
  return {
    url: `http://127.0.0.1:${settings.PORT}`,
    settings,
    child,
    output,
    finished,
    stop(signal = "SIGTERM") {
      child.kill(signal);
      return finished;
    },
  };
}
