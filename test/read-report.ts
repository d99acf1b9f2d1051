import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { readPdf } from "./read-pdf";

/** The text of each line of a page, cell by cell. */
function linesOf({ items }) {
  const lines = new Map();
  for (const { y, text } of items) lines.set(Math.round(y), [...(lines.get(Math.round(y)) ?? []), text]);
  return [...lines].map(([y, cells]) => Object.assign(cells, { y }));
}

/** As `readPdf`, with the lines, the bookmarks and the links between pages. Pages are numbered from 1. */
export async function readReport(bytes) {
  const pdf = await readPdf(bytes);
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const pageOf = async ([reference]) => (await document.getPageIndex(reference)) + 1;
  const bookmarksOf = (items) =>
    Promise.all(
      items.map(async ({ title, dest, items }) => ({
        title,
        page: await pageOf(dest),
        children: await bookmarksOf(items),
      })),
    );
  const pages = [];
  for (const [index, page] of pdf.pages.entries()) {
    const annotations = (await (await document.getPage(index + 1)).getAnnotations()).filter(
      ({ dest }) => dest,
    );
    const jumps = annotations.map(async ({ rect: [, bottom, , top], dest }) => ({
      covers: linesOf(page)
        .filter(({ y }) => page.height - top < y && y < page.height - bottom)
        .flat(),
      page: await pageOf(dest),
    }));
    pages.push({ ...page, lines: linesOf(page), jumps: await Promise.all(jumps) });
  }
  const bookmarks = await bookmarksOf(await document.getOutline());
  await document.destroy();
  return { ...pdf, pages, lines: pages.flatMap(({ lines }) => lines.map((cells) => [...cells])), bookmarks };
}
