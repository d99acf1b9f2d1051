// The build copies other people's code into dist/ and .next/, and their licences must go wherever it goes.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const SOURCE_FOLDERS = ["app", "cli", "components", "db", "lib", "pdf"];

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** As Node looks for a package: in the nearest node_modules that has it. */
function findPackage(name, from) {
  const folder = join(from, "node_modules", name);
  if (existsSync(folder)) return folder;
  if (dirname(from) === from) throw new Error(`${name} is not installed.`);
  return findPackage(name, dirname(from));
}

function licenseText(folder) {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice)/i.test(entry.name))
    .map(({ name }) => readFileSync(join(folder, name), "utf8").trim());
  const { license = "the licence in its README", author = "its authors" } = readManifest(folder);
  return files.join("\n\n") || `By ${author.name ?? author}, under the standard terms of: ${license}.`;
}

/** Lists each package that the source files import, and all that those depend on, whether bundled or not. */
export function collectLicenses() {
  const source = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => /(?<!\.test)\.(?:tsx?|css)$/.test(name))
      .map((name) => readFileSync(join(ROOT, folder, name), "utf8")),
  ).join("\n");
  const imports = source.matchAll(/(?:from |import |import\()"((?:@[\w-]+\/)?[\w.-]+)/g);
  const { dependencies, devDependencies } = readManifest(ROOT);
  const names = [...imports]
    .map(([, name]) => name)
    .filter((name) => dependencies[name] ?? devDependencies[name]);

  const folders = new Set(names.sort().map((name) => findPackage(name, ROOT)));
  const namesByText = new Map();
  for (const folder of folders) {
    const manifest = readManifest(folder);
    const text = licenseText(folder);
    namesByText.set(text, (namesByText.get(text) ?? new Set()).add(manifest.name));
    for (const name in manifest.dependencies) folders.add(findPackage(name, folder));
  }
  const sections = [...namesByText].map(([text, names]) => `===== ${[...names].join(", ")}\n\n${text}\n`);
  writeFileSync(join(ROOT, "public/licenses.txt"), sections.join("\n"));
}
