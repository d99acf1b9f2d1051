"use client";

import type { ReactNode } from "react";
import { Button, type ButtonProps } from "./button";
import { useTask } from "./use-task";

/** Does one thing with no question asked, and says beside itself why that failed. */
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
