// Brings a clone up to date before a command runs. Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { copyFonts } from "./copy-fonts.mjs";
import { unhashExternals } from "./unhash-externals.mjs";

export const ROOT = join(import.meta.dirname, "..");

export const BUNDLE_STAMP = "dist/.built-from";

const SOURCES = ["app", "cli", "components", "db", "lib", "pdf", "scripts"];
const BUILD_SETTINGS = [
  "instrumentation-client.ts",
  "instrumentation.ts",
  "next.config.ts",
  "package-lock.json",
  "package.json",
  "postcss.config.mjs",
  "proxy.ts",
  "tsconfig.json",
];

/** Runs a program in the project's folder, and ends this process too if it fails. */
export function run(command, ...args) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: "1" };
  const { status, error } = spawnSync(command, args, { cwd: ROOT, env, stdio: "inherit" });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export function runNode(...args) {
  run(process.execPath, ...args);
}

function filesUnder(path) {
  if (!existsSync(join(ROOT, path))) return [];
  if (statSync(join(ROOT, path)).isFile()) return /\.test\.tsx?$/.test(path) ? [] : [path];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/** Does a step unless its stamp shows that it was last done on these very inputs. */
async function whenChanged(inputs, stampFile, step) {
  const hash = createHash("sha256");
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(join(ROOT, file)));
  const fingerprint = hash.digest("hex");
  const stamp = join(ROOT, stampFile);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) return;
  await step();
  writeFileSync(stamp, fingerprint);
}

/** npm keeps its own record of what it installed, so an install done by hand counts too. */
function isInstalled() {
  const packagesIn = (file) => JSON.parse(readFileSync(join(ROOT, file), "utf8")).packages;
  if (!existsSync(join(ROOT, "node_modules/.package-lock.json"))) return false;
  const installed = packagesIn("node_modules/.package-lock.json");
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional, devOptional }]) =>
      !path || optional || devOptional || installed[path]?.version === version,
  );
}

export function install() {
  if (isInstalled()) return;
  console.log("Installing dependencies…");
  const npm = process.env.npm_execpath ? [process.execPath, process.env.npm_execpath] : ["npm"];
  run(...npm, "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}

export async function build() {
  install();
  copyFonts();
  const inputs = [...SOURCES, ...BUILD_SETTINGS];
  await whenChanged(inputs, BUNDLE_STAMP, async () => {
    // Or the chunks of earlier builds would be packed too.
    rmSync(join(ROOT, "dist"), { recursive: true, force: true });
    await (await import("./bundle.mjs")).bundle();
  });
  await whenChanged(inputs, ".next/.built-from", () => {
    runNode("node_modules/next/dist/bin/next", "build");
    unhashExternals(join(ROOT, ".next"));
  });
}

if (process.argv[1] === import.meta.filename) await build();
