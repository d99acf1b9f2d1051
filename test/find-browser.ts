import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const ON_MACOS = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/** The setting CHROME_PATH, else an installed Chrome, else the one that npm brought, which is for Linux. */
export async function findBrowser() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = process.env.CHROME_PATH ?? [...onPath, ON_MACOS].find(existsSync);
  if (installed) return { executablePath: installed };

  // A machine with no browser may lack the libraries that one needs. This makes the package unpack its own.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const { default: chromium } = await import("@sparticuz/chromium");
  // Only its program is used: its suggested flags would turn web security off.
  return { executablePath: await chromium.executablePath() };
}
