"use client";

import { Plus } from "lucide-react";
import { type ClipboardEvent, type KeyboardEvent, type ReactNode, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { type Line, MAX_LINES } from "@/lib/core/document/invoice";
import { hasRate } from "@/lib/core/document/vat";
import { CheckboxField } from "../form/choice-fields";
import type { FormState } from "../form/use-form";
import { formatAmount } from "../format";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Notice } from "../ui/notice";
import { type DraftValues, emptyLine, isUntouched } from "./draft-values";
import { focusField, isPlainEnter } from "./keyboard";
import { LineFields } from "./line-fields";
import { PastePreview } from "./paste-preview";
import { type PastedRows, readPasted } from "./pasted-rows";

// An invoice may have 10,000 lines, and a browser cannot keep up with that many fields.
const LINES_ON_SHOW = 50;
const REFUSALS_NAMED = 10;

function pageStartOf(index: number): number {
  return index - (index % LINES_ON_SHOW);
}

/** The line fields that the server refused and that have not been edited since. */
function refusedInLines({ task, errorAt }: FormState): { index: number; path: string }[] {
  const refused = task.error?.fields.filter(({ path }) => /^lines\.\d+\./.test(path) && errorAt(path)) ?? [];
  return refused.map(({ path }) => ({ index: Number(path.split(".")[1]), path }));
}

function ErrorsOnOtherPages({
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

function LinePages({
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

const STEPS: Record<string, number | undefined> = { ArrowUp: -1, ArrowDown: 1 };

/** Where Enter stops in a line. The rate is usually carried over, and then needs no visit. */
function stopsIn({ vat }: Line): string[] {
  return [
    "description",
    "quantity",
    "unitPrice",
    ...(hasRate(vat.category) && !vat.rate ? ["vat.rate"] : []),
  ];
}

export function LinesCard({
  form,
  amounts,
}: {
  form: FormState<DraftValues>;
  amounts: (string | undefined)[];
}): ReactNode {
  const { lines, currency } = form.values;
  const list = useRef<HTMLOListElement>(null);
  const [inView, setInView] = useState(0);
  const [paste, setPaste] = useState<{ index: number; pasted: PastedRows }>();
  const first = pageStartOf(Math.min(inView, lines.length - 1));

  // Turn to the page of the first error during rendering, so that its field exists when the form focuses it.
  const [seenError, setSeenError] = useState(form.task.error);
  if (seenError !== form.task.error) {
    setSeenError(form.task.error);
    setInView(refusedInLines(form)[0]?.index ?? inView);
  }

  /** Puts the cursor in a field of a line, after any change to the lines. */
  function goTo(index: number, path = `lines.${index}.description`, changed?: Line[]): void {
    flushSync(() => {
      if (changed) form.set("lines", changed);
      setInView(index);
      setPaste(undefined);
    });
    focusField(list.current, path);
  }
  const change = (changed: Line[], index: number): void => goTo(index, undefined, changed);
  const addLine = (): void => change([...lines, emptyLine(lines.at(-1))], lines.length);
  const moved = (line: Line, from: number, to: number): Line[] =>
    lines.toSpliced(from, 1).toSpliced(to, 0, line);

  function locateField({ target }: { target: EventTarget }): { line?: Line; index: number; field: string } {
    const [, index, field = ""] = /^lines\.(\d+)\.(.*)/.exec((target as HTMLInputElement).name) ?? [];
    return { line: lines[Number(index)], index: Number(index), field };
  }

  function handleKeys(event: KeyboardEvent): void {
    const { line, index, field } = locateField(event);
    if (!line) return;
    const step = event.altKey && STEPS[event.key];
    const stops = stopsIn(line);
    if (step) {
      if (lines[index + step])
        goTo(index + step, `lines.${index + step}.${field}`, moved(line, index, index + step));
    } else if (isPlainEnter(event) && [...stops, "vat.rate"].includes(field)) {
      const next = stops.includes(field) && stops[stops.indexOf(field) + 1];
      if (next) goTo(index, `lines.${index}.${next}`);
      else if (lines[index + 1]) goTo(index + 1);
      else if (!isUntouched(line)) addLine();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  function handlePaste(event: ClipboardEvent): void {
    const { index, field } = locateField(event);
    const pasted = field === "description" && readPasted(event.clipboardData.getData("text/plain"));
    if (!pasted) return;
    event.preventDefault();
    setPaste({ index, pasted });
  }

  return (
    <Card title="Lines" actions={<CheckboxField path="pricesIncludeVat" label="Prices include VAT" />}>
      <ErrorsOnOtherPages form={form} first={first} onGo={goTo} />
      <ol ref={list} className="grid grid-cols-1 gap-2" onKeyDownCapture={handleKeys} onPaste={handlePaste}>
        {lines.slice(first, first + LINES_ON_SHOW).map((line, offset) => {
          const index = first + offset;
          const amount = amounts[index];
          // Pasted rows take the place of an empty line, and follow any other.
          const replaced = isUntouched(line) ? 1 : 0;
          return (
            <LineFields
              key={index}
              line={line}
              index={index}
              count={lines.length}
              amount={amount && formatAmount(amount, currency)}
              onMove={(to) => change(moved(line, index, to), to)}
              onRemove={() => change(lines.toSpliced(index, 1), Math.max(0, index - 1))}
            >
              {paste?.index === index && (
                <PastePreview
                  key={paste.pasted.rows.join()}
                  pasted={paste.pasted}
                  like={line}
                  room={MAX_LINES - lines.length + replaced}
                  onAdd={(added) =>
                    change(
                      lines.toSpliced(index + 1 - replaced, replaced, ...added),
                      index + added.length - replaced,
                    )
                  }
                  onCancel={() => goTo(index)}
                />
              )}
            </LineFields>
          );
        })}
      </ol>
      <div className="flex flex-wrap justify-between gap-2">
        <Button icon={<Plus />} onClick={addLine}>
          Add a line
        </Button>
        <LinePages count={lines.length} first={first} onTurn={setInView} />
      </div>
      <p className="hidden text-xs text-muted @md:block">
        Enter moves on and adds a line, Alt+↑ and Alt+↓ move a line, and Ctrl+Enter goes to the review. Rows
        from a spreadsheet can be pasted into a description.
      </p>
    </Card>
  );
}
