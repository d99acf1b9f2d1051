// Turbopack reaches a package that it leaves unbundled, such as sharp, through a link with a hashed name in
// .next/node_modules. npm packs no links, so this points the build at the package's own name instead.
import { existsSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";

export function unhashExternals(buildFolder) {
  const links = join(buildFolder, "node_modules");
  if (!existsSync(links)) return;
  const entriesOf = (folder) =>
    readdirSync(folder, { withFileTypes: true }).map((entry) => ({ entry, path: join(folder, entry.name) }));
  const renames = entriesOf(links)
    .flatMap((found) => (found.entry.isDirectory() ? entriesOf(found.path) : found))
    .map(({ path }) => [relative(links, path), readlinkSync(path).split("node_modules/").at(-1)]);

  const server = join(buildFolder, "server");
  for (const name of readdirSync(server, { recursive: true }).filter((file) => file.endsWith(".js"))) {
    const code = readFileSync(join(server, name), "utf8");
    const changed = renames.reduce((text, [hashed, plain]) => text.replaceAll(hashed, plain), code);
    if (changed !== code) writeFileSync(join(server, name), changed);
  }
  rmSync(links, { recursive: true });
}
