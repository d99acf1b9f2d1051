import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";

/** The first page's pixels, as pdf.js draws them. */
export async function pictureOf(bytes, dpi = 150) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  try {
    const page = await document.getPage(1);
    const viewport = page.getViewport({ scale: dpi / 72 });
    const { canvas, context } = document.canvasFactory.create(viewport.width, viewport.height);
    await page.render({ canvas, viewport }).promise;
    return context.getImageData(0, 0, canvas.width, canvas.height);
  } finally {
    await document.destroy();
  }
}

/** How many pixels are of a colour, given as #rrggbb. */
export function countPixels({ data }, color) {
  const wanted = Buffer.from(color.slice(1), "hex");
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    if (wanted.every((channel, index) => Math.abs(data[at + index] - channel) < 6)) count += 1;
  }
  return count;
}
