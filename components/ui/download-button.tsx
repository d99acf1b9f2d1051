"use client";

import { Download, RotateCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { request, unreachableError } from "../api";
import { formatSize } from "../format";
import { Button, type ButtonProps } from "./button";
import { useTask } from "./use-task";

/** The header always has an ASCII `filename`, and also a UTF-8 `filename*` where the two differ. */
function readFilename({ headers }: Response): string {
  const header = headers.get("content-disposition") ?? "";
  const whole = /filename\*=UTF-8''([^;]+)/i.exec(header)?.[1];
  return whole ? decodeURIComponent(whole) : (/filename="?([^";]+)/.exec(header)?.[1] ?? "download");
}

/** Saves a file only once all of it has come, so a broken transfer never leaves one that looks whole. */
async function downloadFile(
  path: string,
  onProgress: (bytes: number) => void,
  body?: unknown,
): Promise<void> {
  const response = await request(body === undefined ? "GET" : "POST", path, body);
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      onProgress((received += chunk.length));
      stream.enqueue(chunk);
    },
  });
  const file = await new Response(response.body?.pipeThrough(counter), { headers: response.headers })
    .blob()
    .catch((cause: unknown) => Promise.reject(unreachableError(cause)));

  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: readFilename(response) }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

interface DownloadButtonProps extends ButtonProps {
  /** Under /api/v1. */
  path: string;
  /** Makes the request a POST. */
  body?: unknown;
}

export function DownloadButton({ path, body, children, ...button }: DownloadButtonProps): ReactNode {
  const task = useTask({ refresh: false });
  const [received, setReceived] = useState(0);
  const progress = received > 0 ? `Downloading… ${formatSize(received)}` : "Preparing…";

  function start(): void {
    setReceived(0);
    task.run(() => downloadFile(path, setReceived, body));
  }
  return (
    <>
      <Button
        {...button}
        icon={task.error ? <RotateCw /> : <Download />}
        pending={task.pending}
        onClick={start}
      >
        <span aria-live="polite">
          {task.pending ? progress : task.error ? "Retry the download" : children}
        </span>
      </Button>
      {task.error && (
        <p role="alert" className="order-last w-0 min-w-full text-xs text-danger">
          The download failed. {task.error.message}
        </p>
      )}
    </>
  );
}
