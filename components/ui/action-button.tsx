"use client";

import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { useTask } from "./use-task";

/** Runs an action without asking for confirmation, and shows any error beside the button. */
export function ActionButton({
  action,
  refresh,
  ...button
}: ButtonProps & { action: () => unknown; refresh?: boolean }): ReactNode {
  const task = useTask({ refresh });
  return (
    <>
      <Button {...button} pending={task.pending} onClick={() => task.run(action)} />
      {task.error && (
        <p role="alert" className="basis-full text-xs whitespace-normal text-danger">
          {task.error.message}
        </p>
      )}
    </>
  );
}
