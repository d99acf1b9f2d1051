"use client";

import clsx from "clsx";
import { type ReactNode, useEffect, useEffectEvent, useId } from "react";
import { useFormState } from "./use-form";

export interface FieldProps {
  path: string;
  label: string;
  /** Read aloud in place of a label that several fields share. */
  fullLabel?: string;
  hint?: ReactNode;
  className?: string;
}

interface ControlProps {
  id: string;
  name: string;
  value: string;
  className: string;
  "aria-label": string | undefined;
  "aria-invalid": boolean;
  "aria-describedby": string;
  onChange(event: { target: { value: string } }): void;
}

interface FrameProps extends FieldProps {
  /** Shown instead of the error, since answering it corrects the error. */
  question?: ReactNode;
  text: string;
  onText(text: string): void;
  children(control: ControlProps): ReactNode;
}

/** A label, a control, and under it the hint or the refusal. */
export function Field({
  path,
  label,
  fullLabel,
  hint,
  question,
  className,
  text,
  onText,
  children,
}: FrameProps): ReactNode {
  const id = useId();
  const error = useFormState().errorAt(path);

  // Keeps what was typed, or filled in by a password manager, before the page's scripts arrived.
  const adoptEarlyInput = useEffectEvent(() => {
    const control = document.getElementById(id);
    if (control instanceof HTMLInputElement && text === "" && control.value !== "") onText(control.value);
  });
  useEffect(() => adoptEarlyInput(), []);

  return (
    <div className={clsx("min-w-0", className)}>
      <label htmlFor={id} className="mb-1 block truncate text-xs font-medium">
        {label}
      </label>
      {children({
        id,
        name: path,
        value: text,
        className: "control block",
        "aria-label": fullLabel,
        "aria-invalid": error !== undefined,
        "aria-describedby": `${id}-note`,
        onChange: (event) => onText(event.target.value),
      })}
      <div
        id={`${id}-note`}
        className={clsx("mt-1 text-xs empty:hidden", error ? "text-danger" : "text-muted")}
      >
        {question || (error ?? hint)}
      </div>
    </div>
  );
}

export function fieldText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}
