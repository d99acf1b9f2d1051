import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findBrowser } from "@/test/find-browser";
import { type RivalInput, FONT_FILES } from "./invoices";

const fontFace = (file: string, weight: number): string =>
  `@font-face { font-family: Bench; font-weight: ${weight}; src: url(data:font/ttf;base64,${readFileSync(file, "base64")}) }`;

const STYLE = `
  @page { size: A4; margin: 60pt; @bottom-right { content: counter(page) " / " counter(pages); font: 9pt Bench } }
  body { font: 9pt/13pt Bench; margin: 0 }
  h1, th { font-weight: 600 }
  table { width: 100%; border-collapse: collapse; table-layout: fixed }
  td, th { padding: 6pt 0; border-bottom: 0.5pt solid #dde1e8; text-align: right }
  td:first-child, th:first-child { width: 50%; text-align: left }`;

const each = (tag: string, texts: string[]): string =>
  texts.map((text) => `<${tag}>${text.replaceAll("&", "&amp;")}</${tag}>`).join("");

/** One page is kept open with its fonts loaded, and only its body is replaced. */
export async function openChromium() {
  const browser = await chromium.launch(await findBrowser());
  const page = await browser.newPage();
  await page.setContent(
    `<style>${fontFace(FONT_FILES.regular, 400)}${fontFace(FONT_FILES.bold, 600)}${STYLE}</style>`,
  );
  await page.evaluate(() => Promise.all([...document.fonts].map((font) => font.load())));
  return {
    async render({ title, above, headings, rows, below }: RivalInput): Promise<Buffer> {
      const body = rows.map((row) => `<tr>${each("td", row)}</tr>`).join("");
      const table = `<table><thead><tr>${each("th", headings)}</tr></thead>${body}</table>`;
      const html = each("h1", [title]) + each("div", above) + table + each("div", below);
      await page.evaluate((markup) => void (document.body.innerHTML = markup), html);
      return page.pdf({ preferCSSPageSize: true });
    },
    close: () => browser.close(),
  };
}
