import type { ReactNode } from "react";
import {
  IGNORE,
  IMPORT_FIELDS,
  type ImportKindName,
  type ImportResult,
  REPEATABLE_FIELDS,
  WHERE_EMPTY,
} from "@/lib/directory/imports/schemas";
import { Choice } from "../ui/choice";
import { optionsOf } from "../ui/options";

interface ColumnMappingProps {
  kind: ImportKindName;
  columns: ImportResult["columns"];
  /** The `columns` parameter. */
  answer: string | undefined;
  onAnswer(answer: string): void;
}

const EXAMPLE_LENGTH = 60;

export function ColumnMapping({ kind, columns, answer, onAnswer }: ColumnMappingProps): ReactNode {
  const options = optionsOf({ [IGNORE]: "Leave it out", ...IMPORT_FIELDS[kind] });
  const answers = columns.map((_, index) => answer?.split(",")[index] ?? "");

  /** A field moves from the column that had it, unless it may have several. */
  function choose(index: number, field: string): void {
    const others = answers.map((other) =>
      other === field && !REPEATABLE_FIELDS.includes(field) ? IGNORE : other,
    );
    onAnswer(others.with(index, field).join());
  }
  return (
    <div className="grid grid-cols-2 gap-4 @2xl:grid-cols-4">
      {columns.map(
        ({ header, example, field }, index) =>
          example && (
            <Choice
              key={index}
              label={header || `Column ${index + 1}`}
              hint={example.length > EXAMPLE_LENGTH ? `${example.slice(0, EXAMPLE_LENGTH)}…` : example}
              options={options}
              value={answers[index]?.replace(WHERE_EMPTY, "") || (field ?? IGNORE)}
              onChoose={(chosen) => choose(index, chosen)}
            />
          ),
      )}
    </div>
  );
}
