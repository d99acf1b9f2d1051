"use client";

import type { ReactNode } from "react";
import type { FormState } from "../form/use-form";
import { Notice } from "../ui/notice";

// An invoice may have 10,000 lines, and a browser cannot keep up with that many fields.
export const LINES_ON_SHOW = 50;
const REFUSALS_NAMED = 10;

export function pageStartOf(index: number): number {
  return index - (index % LINES_ON_SHOW);
}

/** The fields of lines that still hold what was refused. */
export function refusedInLines({ task, errorAt }: FormState): { index: number; path: string }[] {
  const refused = task.error?.fields.filter(({ path }) => /^lines\.\d+\./.test(path) && errorAt(path)) ?? [];
  return refused.map(({ path }) => ({ index: Number(path.split(".")[1]), path }));
}

export function RefusedElsewhere({
  form,
  first,
  onGo,
}: {
  form: FormState;
  first: number;
  onGo(index: number, path: string): void;
}): ReactNode {
  const elsewhere = refusedInLines(form).filter(
    ({ index }, place, all) => pageStartOf(index) !== first && all[place - 1]?.index !== index,
  );
  if (elsewhere.length === 0) return null;
  return (
    <Notice tone="warning">
      <p className="flex flex-wrap gap-x-3">
        Also to mend:
        {elsewhere.slice(0, REFUSALS_NAMED).map(({ index, path }) => (
          <button key={path} type="button" className="link" onClick={() => onGo(index, path)}>
            Line {index + 1}
          </button>
        ))}
      </p>
    </Notice>
  );
}

export function LinePages({
  count,
  first,
  onTurn,
}: {
  count: number;
  first: number;
  onTurn(first: number): void;
}): ReactNode {
  if (count <= LINES_ON_SHOW) return null;
  const starts = Array.from({ length: Math.ceil(count / LINES_ON_SHOW) }, (_, page) => page * LINES_ON_SHOW);
  return (
    <select
      aria-label="Lines on show"
      className="control w-auto"
      value={first}
      onChange={(event) => onTurn(Number(event.target.value))}
    >
      {starts.map((start) => (
        <option key={start} value={start}>
          Lines {start + 1} to {Math.min(start + LINES_ON_SHOW, count)}
        </option>
      ))}
    </select>
  );
}
