"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import type { Line } from "@/lib/document/invoice";
import { CheckboxField } from "../form/choice-fields";
import type { FormState } from "../form/use-form";
import { formatAmount } from "../format";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { type DraftValues, emptyLine } from "./draft-values";
import { LineFields } from "./line-fields";

// An invoice may have 10,000 lines, and a browser cannot keep up with that many fields.
const LINES_ON_SHOW = 50;

export function Lines({
  form,
  amounts,
}: {
  form: FormState<DraftValues>;
  amounts: (string | undefined)[];
}): ReactNode {
  const { lines, currency } = form.values;
  const list = useRef<HTMLOListElement>(null);
  const [inView, setInView] = useState(0);
  const first = Math.floor(Math.min(inView, lines.length - 1) / LINES_ON_SHOW) * LINES_ON_SHOW;

  /** Sets the lines, and puts the cursor in one of them. */
  function change(changed: Line[], focusOn: number): void {
    flushSync(() => {
      form.set("lines", changed);
      setInView(focusOn);
    });
    list.current?.querySelector<HTMLElement>(`[name="lines.${focusOn}.description"]`)?.focus();
  }

  return (
    <Card title="Lines" actions={<CheckboxField path="pricesIncludeVat" label="Prices include VAT" />}>
      <ol ref={list} className="grid grid-cols-1 gap-2">
        {lines.slice(first, first + LINES_ON_SHOW).map((line, offset) => {
          const index = first + offset;
          const amount = amounts[index];
          return (
            <LineFields
              key={index}
              line={line}
              index={index}
              count={lines.length}
              amount={amount && formatAmount(amount, currency)}
              onMove={(to) => change(lines.toSpliced(index, 1).toSpliced(to, 0, line), to)}
              onRemove={() => change(lines.toSpliced(index, 1), Math.max(0, index - 1))}
            />
          );
        })}
      </ol>
      <div className="flex flex-wrap justify-between gap-2">
        <Button icon={<Plus />} onClick={() => change([...lines, emptyLine(lines.at(-1))], lines.length)}>
          Add a line
        </Button>
        {lines.length > LINES_ON_SHOW && (
          <select
            aria-label="Lines on show"
            className="control w-auto"
            value={first}
            onChange={(event) => setInView(Number(event.target.value))}
          >
            {Array.from(
              { length: Math.ceil(lines.length / LINES_ON_SHOW) },
              (_, page) => page * LINES_ON_SHOW,
            ).map((start) => (
              <option key={start} value={start}>
                Lines {start + 1} to {Math.min(start + LINES_ON_SHOW, lines.length)}
              </option>
            ))}
          </select>
        )}
      </div>
    </Card>
  );
}
