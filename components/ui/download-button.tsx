"use client";

import { Download, RotateCw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { formatSize } from "../format";
import { Button, type ButtonProps } from "./button";
import { download } from "./download";
import { useTask } from "./use-task";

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
    task.run(() => download(path, setReceived, body));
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
