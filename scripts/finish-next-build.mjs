// `next build` runs this once it has compiled. It builds dist/, and lists for the standalone output the files that
// Next.js cannot trace: dist/ itself, the packages that it loads, the migrations and public/.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { bundle } from "./bundle.mjs";

const ROOT = join(import.meta.dirname, "..");
/** Next.js copies every file that this names into .next/standalone. */
const TRACE = join(ROOT, ".next/server/instrumentation.js.nft.json");

const TRACED_BY_NEXT = /^node_modules\/(?:next$|@next\/swc-)/;
const NEVER_LOADED = /\.(?:map|d\.[cm]?ts)$/;

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

/** Leaves out links, which the embedded Postgres makes again, and nested packages, which the lock file lists. */
function filesIn(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : filesIn(path);
    return entry.isFile() && !NEVER_LOADED.test(entry.name) ? [path] : [];
  });
}

function productionPackages() {
  return Object.entries(readJson(join(ROOT, "package-lock.json")).packages)
    .filter(([path, { dev, devOptional }]) => path && !dev && !devOptional && !TRACED_BY_NEXT.test(path))
    .map(([path]) => path)
    .filter((path) => existsSync(join(ROOT, path)));
}

await bundle();
const trace = readJson(TRACE);
for (const folder of ["dist", "db/migrations", "public", ...productionPackages()])
  for (const file of filesIn(join(ROOT, folder))) trace.files.push(relative(dirname(TRACE), file));
writeFileSync(TRACE, JSON.stringify(trace));
