"use client";

import clsx from "clsx";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { type ReactNode, useCallback, useRef, useState } from "react";
import { Button } from "./button";
import { Notice } from "./notice";
import { useLoaded } from "./use-loaded";
import { drawPage } from "../viewer/draw-page";

interface PdfViewerProps {
  label: string;
  /** Called again whenever it changes, so make it with `useCallback`. */
  load(signal: AbortSignal): Promise<Response>;
  delayMs?: number;
}

/** Twice what is shown stays sharp when zoomed a little. Much more would be scaled down coarsely. */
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
