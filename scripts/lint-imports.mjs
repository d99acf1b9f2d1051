// ESLint rules for the order of the floors, and against circles of imports. Imports of types count too.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import typescript from "typescript";

const ROOT = join(import.meta.dirname, "..");

/** From the ground up. A floor imports only those before it, and docs/architecture.md says what each holds. */
const FLOORS = [
  "core",
  "platform",
  "accounts",
  "directory",
  "purchases",
  "sales",
  "banking",
  "books",
  "server",
].map((name) => `lib/${name}/`);

/** What each part may import, besides itself. */
const ALLOWED = {
  ...Object.fromEntries(FLOORS.map((floor, index) => [floor, [...FLOORS.slice(0, index), "db/", "pdf/"]])),
  "lib/core/": [],
  "pdf/": ["lib/core/"],
  "db/": ["lib/core/", "lib/platform/settings/"],
  "components/": FLOORS,
  "app/": [...FLOORS, "components/"],
  "cli/": [...FLOORS, "db/", "pdf/"],
};

function partOf(path) {
  return Object.keys(ALLOWED).find((part) => path.startsWith(part));
}

/** Each import of the project's own source, with its path from the root and its place in the text. */
function importsIn(path, text) {
  return typescript.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    if (!/^(@\/|\.)/.test(fileName)) return [];
    const stem = fileName.startsWith("@/")
      ? join(ROOT, fileName.slice(2))
      : resolve(ROOT, dirname(path), fileName);
    const file = [`${stem}.ts`, `${stem}.tsx`].find((candidate) => existsSync(candidate));
    return file ? [{ target: relative(ROOT, file), pos }] : [];
  });
}

const importsOnDisk = new Map();

function targetsOf(path) {
  if (!importsOnDisk.has(path))
    importsOnDisk.set(path, importsIn(path, readFileSync(join(ROOT, path), "utf8")));
  return importsOnDisk.get(path).map(({ target }) => target);
}

/** The shortest chain of imports from one file to another, if there is any. */
function chainBetween(start, end) {
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === end) return chain;
    for (const target of targetsOf(path)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

/** A rule that reports whatever `faultOf` says of an import. */
function ruleFor(faultOf) {
  return {
    create: (context) => ({
      Program() {
        const path = relative(ROOT, context.filename);
        importsOnDisk.delete(path);
        for (const { target, pos } of importsIn(path, context.sourceCode.text)) {
          const message = faultOf(path, target);
          if (message) context.report({ loc: context.sourceCode.getLocFromIndex(pos), message });
        }
      },
    }),
  };
}

export default {
  rules: {
    floors: ruleFor((path, target) => {
      const part = partOf(path);
      if (target.startsWith("lib/") && !partOf(target)) return `${target} is on no floor of lib/.`;
      if (!part || [part, ...ALLOWED[part]].some((allowed) => target.startsWith(allowed))) return undefined;
      return `${part} may not import ${target}. See Layout in docs/architecture.md.`;
    }),
    "no-circles": ruleFor((path, target) => {
      const chain = chainBetween(target, path);
      return chain && `This closes a circle: ${[path, ...chain].join(" → ")}`;
    }),
  },
};
