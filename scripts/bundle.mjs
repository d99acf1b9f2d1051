// Bundles what runs outside Next.js into dist/: the `arve` command and the workers.
import { join } from "node:path";
import { build } from "esbuild";
import { copyFonts } from "./copy-fonts.mjs";

const ENTRY_POINTS = {
  arve: "cli/main.ts",
  "pdf-worker": "pdf/worker.ts",
  "logo-worker": "lib/accounts/branding/logo-worker.ts",
  "import-worker": "lib/platform/files/upload/worker.ts",
};

export const BUNDLES = Object.keys(ENTRY_POINTS);

/** @param {keyof typeof ENTRY_POINTS} name */
export function buildOptions(name) {
  return {
    absWorkingDir: join(import.meta.dirname, ".."),
    entryPoints: { [name]: ENTRY_POINTS[name] },
    outdir: "dist",
    bundle: true,
    // Each command loads only what it uses, so `arve render` never loads the server.
    splitting: true,
    chunkNames: `chunks/${name}-[name]-[hash]`,
    packages: "external",
    platform: "node",
    target: "node20",
    format: "esm",
    logLevel: "warning",
  };
}

export async function bundle(names = BUNDLES) {
  copyFonts();
  await Promise.all(names.map((name) => build(buildOptions(name))));
}

if (process.argv[1] === import.meta.filename) await bundle();
