"use client";

import { type ReactNode, useState } from "react";
import { type Line, MAX_LINES } from "@/lib/core/document/invoice";
import { type DecimalMark, numbersIn } from "@/lib/core/document/read-decimal";
import { formatCount } from "../format";
import { Button } from "../ui/button";
import { LabelledSelect } from "../ui/choice";
import { Notice } from "../ui/notice";
import { optionsOf } from "../ui/options";
import {
  findPastedDecimalMark,
  PASTED_FIELDS,
  type PastedField,
  type PastedRows,
  pastedRowsToLines,
} from "./pasted-rows";

interface PastePreviewProps {
  pasted: PastedRows;
  /** The line that it was pasted into. */
  like: Line;
  /** How many more lines the invoice can take. */
  room: number;
  onAdd(lines: Line[]): void;
  onCancel(): void;
}

const OPTIONS = optionsOf(PASTED_FIELDS);

/** Shows how the pasted columns were understood, one Enter away from adding them. */
export function PastePreview({ pasted, like, room, onAdd, onCancel }: PastePreviewProps): ReactNode {
  const [fields, setFields] = useState(pasted.fields);
  const { rows, headers } = pasted;
  const { mark, ambiguous } = findPastedDecimalMark({ rows, fields });
  const add = (chosen: DecimalMark | undefined): void =>
    onAdd(pastedRowsToLines({ rows, fields }, chosen, like));
  const choose = (column: number, field: PastedField): void =>
    setFields(fields.map((other) => (other === field ? "ignore" : other)).with(column, field));
  const count = formatCount(rows.length, "line");
  const fits = rows.length <= room;

  return (
    <div
      role="group"
      aria-label="Pasted rows"
      className="grid grid-cols-1 gap-3 rounded-lg border bg-page p-3"
      onKeyDown={({ key }) => key === "Escape" && onCancel()}
    >
      <div className="grid grid-cols-2 gap-2 @lg:grid-cols-4">
        {fields.map((field, column) => (
          <LabelledSelect
            key={column}
            label={headers?.[column] || `Column ${column + 1}`}
            hint={rows.find((cells) => cells[column])?.[column]}
            options={OPTIONS}
            value={field}
            onChoose={(chosen) => choose(column, chosen as PastedField)}
          />
        ))}
      </div>
      {!fits && <Notice tone="danger">An invoice may have at most {MAX_LINES} lines.</Notice>}
      {fits && ambiguous && (
        <p className="font-medium">
          What does {ambiguous} mean? Your answer adds the {count}.
        </p>
      )}
      <div className="flex flex-wrap gap-2">
        {fits &&
          ambiguous &&
          ([".", ","] as const).map((chosen) => (
            <Button key={chosen} onClick={() => add(chosen)}>
              {numbersIn({ text: ambiguous }, chosen)}
            </Button>
          ))}
        {fits && !ambiguous && (
          <Button autoFocus variant="primary" onClick={() => add(mark)}>
            Add {count}
          </Button>
        )}
        <Button autoFocus={!fits || Boolean(ambiguous)} variant="quiet" onClick={onCancel}>
          Cancel
        </Button>
      </div>
    </div>
  );
}
