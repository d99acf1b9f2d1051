"use client";

import { type ReactNode, useCallback } from "react";
import { request } from "../api";
import { PdfViewer } from "../ui/pdf-viewer";

const PAUSE_IN_TYPING_MS = 350;

/** The PDF that the server makes of a body, asked for again whenever the typing pauses. */
export function LivePreview({ path, body }: { path: string; body: object }): ReactNode {
  const json = JSON.stringify(body);
  const load = useCallback(
    (signal: AbortSignal) =>
      request("POST", path, new Blob([json], { type: "application/json" }), { signal }),
    [path, json],
  );
  return <PdfViewer label="Preview" load={load} delayMs={PAUSE_IN_TYPING_MS} />;
}
