import type { PDFWorker } from "pdfjs-dist";

export interface DrawnPage {
  picture: HTMLCanvasElement;
  text: string;
  number: number;
  count: number;
}

let sharedWorker: PDFWorker | undefined;

/** Draws off the screen, so the page on show is replaced in one go and never flickers. */
export async function drawPage(file: Uint8Array, wanted: number, width: number): Promise<DrawnPage> {
  // The legacy build also runs on phones that are a few years old.
  const pdfjs = await import("pdfjs-dist/legacy/build/pdf.mjs");
  pdfjs.GlobalWorkerOptions.workerSrc = new URL(
    "pdfjs-dist/legacy/build/pdf.worker.min.mjs",
    import.meta.url,
  ).toString();
  sharedWorker ??= new pdfjs.PDFWorker();
  // The CSP allows neither eval nor WebAssembly. The bytes are copied, because the worker takes them away.
  const loading = pdfjs.getDocument({
    data: file.slice(),
    worker: sharedWorker,
    isEvalSupported: false,
    useWasm: false,
    disableFontFace: true,
  });
  try {
    const pdf = await loading.promise;
    const page = await pdf.getPage(Math.min(wanted, pdf.numPages));
    const viewport = page.getViewport({ scale: width / page.getViewport({ scale: 1 }).width });
    const picture = Object.assign(document.createElement("canvas"), {
      width,
      height: Math.round(viewport.height),
    });
    await page.render({ canvas: picture, viewport }).promise;
    const { items } = await page.getTextContent();
    const text = items.map((item) => ("str" in item ? item.str + (item.hasEOL ? "\n" : "") : "")).join("");
    return { picture, text, number: page.pageNumber, count: pdf.numPages };
  } finally {
    await loading.destroy();
  }
}
