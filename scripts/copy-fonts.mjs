// Fills public/fonts with the faces that documents print in, and their licences, from the font packages.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "..");
const FONTS = join(ROOT, "public/fonts");
const SOURCES_FILE = join(FONTS, "SOURCES.txt");

/** Documents use two weights, and only Noto Sans has italics. */
const USED_STYLES = ["400Regular", "600SemiBold", "400Regular_Italic", "600SemiBold_Italic"];

function copyFamily(packageName) {
  const folder = join(ROOT, "node_modules", packageName);
  const faces = USED_STYLES.filter((style) => existsSync(join(folder, style))).map((style) => ({
    style,
    name: readdirSync(join(folder, style)).find((name) => name.endsWith(".ttf")),
  }));
  for (const { style, name } of faces) cpSync(join(folder, style, name), join(FONTS, name));
  cpSync(join(folder, "LICENSE_FONT"), join(FONTS, `${faces[0].name.split("_")[0]}_LICENSE.txt`));
}

/** Does nothing if the folder was filled from the same packages. */
export function copyFonts() {
  const { devDependencies } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const packages = Object.entries(devDependencies).filter(([name]) => name.startsWith("@expo-google-fonts/"));
  const sources = [...packages.map((entry) => entry.join("@")), `Styles: ${USED_STYLES.join(", ")}\n`].join(
    "\n",
  );
  if (existsSync(SOURCES_FILE) && readFileSync(SOURCES_FILE, "utf8") === sources) return;
  rmSync(FONTS, { recursive: true, force: true });
  for (const [name] of packages) copyFamily(name);
  // Written last, so that an interrupted copy is done again.
  writeFileSync(SOURCES_FILE, sources);
}
