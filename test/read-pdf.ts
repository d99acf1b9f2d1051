import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

async function readPage(page) {
  const [, , width, height] = page.view;
  const { items } = await page.getTextContent({ disableNormalization: true });
  const annotations = await page.getAnnotations();
  return {
    width,
    height,
    text: items.map((item) => item.str + (item.hasEOL ? "\n" : "")).join(""),
    /** Each stretch of text, with its left end and its baseline measured from the top left corner. */
    items: items
      .filter((item) => item.str.trim() !== "")
      .map(({ str, transform, width }) => ({
        text: str,
        x: transform[4],
        y: height - transform[5],
        width,
        size: transform[0],
      })),
    links: annotations.map((annotation) => annotation.unsafeUrl),
  };
}

/** Reads a PDF as a viewer would. pdf.js gives every kind of space as a plain one. */
export async function readPdf(bytes) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0, stopAtErrors: true })
    .promise;
  try {
    const pages = [];
    for (let number = 1; number <= document.numPages; number++) {
      pages.push(await readPage(await document.getPage(number)));
    }
    const { info, metadata } = await document.getMetadata();
    const files = Object.values((await document.getAttachments()) ?? {});
    const attachments = Object.fromEntries(files.map(({ filename, content }) => [filename, content]));
    return { attachments, text: pages.map((page) => page.text).join("\n"), pages, info, metadata };
  } finally {
    await document.destroy();
  }
}
