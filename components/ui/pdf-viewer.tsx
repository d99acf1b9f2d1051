"use client";

import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { PDFWorker } from "pdfjs-dist";
import { type ReactNode, useCallback, useRef, useState } from "react";
import { request } from "../api";
import { Button } from "./button";
import { Notice } from "./notice";
import { useLoaded } from "./use-loaded";

interface DrawnPage {
  picture: HTMLCanvasElement;
  text: string;
  number: number;
  count: number;
}

let sharedWorker: PDFWorker | undefined;

/** Draws off the screen, so the page on show is replaced in one go and never flickers. */
async function drawPage(file: Uint8Array, wanted: number, width: number): Promise<DrawnPage> {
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

interface PdfViewerProps {
  label: string;
  /** Called again whenever it changes, so make it with `useCallback`. */
  load(signal: AbortSignal): Promise<Response>;
  delayMs?: number;
}

/** At least twice the shown width, to stay sharp when zoomed. Browsers scale a much larger canvas down badly. */
function pixelsAcross(element: HTMLElement | null): number {
  return Math.round(Math.max(element?.clientWidth ?? 0, 320) * Math.max(devicePixelRatio, 2));
}

/** Shows a PDF a page at a time. Phones cannot show one in a frame, so it is drawn with pdf.js. */
export function PdfViewer({ label, load, delayMs }: PdfViewerProps): ReactNode {
  const section = useRef<HTMLElement>(null);
  const [wanted, setWanted] = useState(1);
  const file = useLoaded(
    useCallback(
      async (signal: AbortSignal) => new Uint8Array(await (await load(signal)).arrayBuffer()),
      [load],
    ),
    delayMs,
  );
  const drawing = useLoaded(
    useCallback(
      async () => file.value && drawPage(file.value, wanted, pixelsAcross(section.current)),
      [file.value, wanted],
    ),
  );
  const page = drawing.value;
  const failed = [file, drawing].find(({ error }) => error);
  const showPicture = useCallback(
    (frame: HTMLElement | null) => page && frame?.replaceChildren(page.picture),
    [page],
  );

  return (
    <section
      ref={section}
      aria-label={label}
      aria-busy={file.loading || drawing.loading}
      className="grid grid-cols-1 gap-3"
    >
      {failed?.error && (
        <Notice tone={failed.error.code === "validation_failed" ? "warning" : "danger"}>
          <p>The document cannot be shown. {failed.error.message}</p>
          {failed.error.code !== "validation_failed" && <Button onClick={failed.retry}>Try again</Button>}
        </Notice>
      )}
      <div
        ref={showPicture}
        aria-hidden
        className={clsx(
          "overflow-hidden rounded-md border shadow-sm *:w-full",
          page ? "bg-paper" : "aspect-[210/297] bg-surface",
          !page && !failed && "motion-safe:animate-pulse",
        )}
      />
      <p className="sr-only">{page?.text}</p>
      {page && page.count > 1 && (
        <div className="flex items-center justify-center gap-3 tabular-nums">
          <Button
            aria-label="Previous page"
            icon={<ChevronLeft />}
            disabled={page.number === 1}
            onClick={() => setWanted(page.number - 1)}
          />
          Page {page.number} of {page.count}
          <Button
            aria-label="Next page"
            icon={<ChevronRight />}
            disabled={page.number === page.count}
            onClick={() => setWanted(page.number + 1)}
          />
        </div>
      )}
    </section>
  );
}

const PAUSE_IN_TYPING_MS = 350;

/** Posts `body` to `path` whenever typing pauses, and shows the PDF that comes back. */
export function LivePreview({ path, body }: { path: string; body: object }): ReactNode {
  const json = JSON.stringify(body);
  const load = useCallback(
    (signal: AbortSignal) =>
      request("POST", path, new Blob([json], { type: "application/json" }), { signal }),
    [path, json],
  );
  return <PdfViewer label="Preview" load={load} delayMs={PAUSE_IN_TYPING_MS} />;
}
