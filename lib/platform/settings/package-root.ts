import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

function findRoot(folder: string): string {
  if (existsSync(join(folder, "package.json"))) return folder;
  if (dirname(folder) === folder) throw new Error("Arve's package.json is missing.");
  return findRoot(dirname(folder));
}

/** Where Arve is installed, whether this runs from source or from dist/. Not for code that Next.js bundles. */
export const PACKAGE_ROOT: string = findRoot(import.meta.dirname);
