// Bundles what runs outside Next.js into dist/: the `arve` command, the services that
// instrumentation.ts opens, and the workers.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { collectLicenses } from "./collect-licenses.mjs";
import { copyFonts } from "./copy-fonts.mjs";

const ROOT = join(import.meta.dirname, "..");

// Only packages that cannot be bundled are `dependencies`: they read files of their own (as fontkit and
// unicode-properties do, under react-pdf), or Next.js leaves them out of its build. All others are copied
// into dist/, so they need not be installed, and they load faster.
const { dependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const ENTRY_POINTS = {
  arve: "cli/main.ts",
  server: "lib/server/startup/serve.ts",
  "pdf-worker": "pdf/worker.ts",
  "logo-worker": "lib/accounts/branding/logo-worker.ts",
  "import-worker": "lib/platform/files/upload/worker.ts",
};

export const BUNDLES = Object.keys(ENTRY_POINTS);

/** @param {keyof typeof ENTRY_POINTS} name */
export function buildOptions(name) {
  return {
    absWorkingDir: ROOT,
    entryPoints: { [name]: ENTRY_POINTS[name] },
    outdir: "dist",
    bundle: true,
    // Each command loads only what it uses, so `arve render` never loads the server.
    splitting: true,
    chunkNames: `chunks/${name}-[name]-[hash]`,
    external: Object.keys(dependencies),
    // Bundled CommonJS packages still call `require` for Node's own modules.
    banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
    platform: "node",
    target: "node20",
    format: "esm",
    logLevel: "warning",
  };
}

export async function bundle(names = BUNDLES) {
  copyFonts();
  collectLicenses();
  await Promise.all(names.map((name) => build(buildOptions(name))));
}

if (process.argv[1] === import.meta.filename) await bundle();
