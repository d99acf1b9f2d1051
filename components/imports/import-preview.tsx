"use client";

import { type ReactNode, useCallback, useState } from "react";
import {
  IGNORE,
  IMPORT_FIELDS,
  type ImportKindName,
  type ImportResult,
  REPEATABLE_FIELDS,
  WHERE_EMPTY,
} from "@/lib/directory/imports/schemas";
import { ENCODINGS } from "@/lib/platform/files/upload/schemas";
import { api, request } from "../api";
import { formatCount } from "../format";
import { Button, ButtonLink } from "../ui/button";
import { Card } from "../ui/card";
import { LabelledSelect } from "../ui/choice";
import { Notice } from "../ui/notice";
import { optionsOf } from "../ui/options";
import { useLoaded } from "../ui/use-loaded";
import { useTask } from "../ui/use-task";
import { PreviewRows, RowFaults, summarizeImport } from "./preview-rows";

interface ColumnMappingProps {
  kind: ImportKindName;
  columns: ImportResult["columns"];
  /** The `columns` parameter. */
  answer: string | undefined;
  onAnswer(answer: string): void;
}

const EXAMPLE_LENGTH = 60;

function ColumnMapping({ kind, columns, answer, onAnswer }: ColumnMappingProps): ReactNode {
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
            <LabelledSelect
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

const EXISTING = optionsOf({ keep: "Keep them as they are", update: "Update them from the file" });
const BAD_ROWS = optionsOf({ refuse: "Import nothing until they are mended", skip: "Leave them out" });

export function ImportPreview({ kind, file }: { kind: ImportKindName; file: File }): ReactNode {
  const [answers, setAnswers] = useState<Record<string, string>>({});
  const [done, setDone] = useState<ImportResult>();
  const task = useTask();
  const path = `/imports/${kind}?${new URLSearchParams(answers).toString()}`;
  const dryRun = useCallback(
    async (signal: AbortSignal) =>
      (await (await request("POST", `${path}&dryRun=true`, file, { signal })).json()) as ImportResult,
    [path, file],
  );
  const { value: preview, error, loading, retry } = useLoaded(dryRun);
  const answer = (parameter: string, value: string): void => setAnswers({ ...answers, [parameter]: value });

  const isSkipping = answers.badRows === "skip";

  if (done) {
    return (
      <Card
        title="Imported"
        description={<span role="status">{summarizeImport(done, isSkipping)}</span>}
        actions={<ButtonLink href={`/${kind}`} variant="primary">{`See the ${kind}`}</ButtonLink>}
      >
        {done.rows && (
          <RowFaults kind={kind} rows={done.rows} tone="warning" title="These rows were left out." />
        )}
      </Card>
    );
  }
  const failure = error && !loading && (
    <Notice tone="danger">
      <p>{error.message}</p>
      {error.retryable && <Button onClick={retry}>Try again</Button>}
    </Notice>
  );
  if (!preview) return failure || <Notice>Reading the file…</Notice>;

  const { questions, notes, columns, counts, encoding, rows = [], ready } = preview;
  const changes = counts.create + counts.update;
  return (
    <>
      {failure}
      {questions.map(({ message, parameter, options }) => (
        <Notice key={message} tone="warning">
          <p className="font-medium">{message}</p>
          <div role="group" aria-label={message} className="flex flex-wrap gap-2">
            {options.map(({ value, label }) => (
              <Button
                key={value}
                className="max-w-full"
                disabled={loading}
                onClick={() => answer(parameter, value)}
              >
                <span className="truncate">{label}</span>
              </Button>
            ))}
          </div>
        </Notice>
      ))}
      {columns.length > 0 && (
        <Card
          title="Columns"
          description="Guessed from the file's header. Correct any that is wrong."
          actions={
            Object.keys(answers).length > 0 && <Button onClick={() => setAnswers({})}>Undo my answers</Button>
          }
        >
          <ColumnMapping
            kind={kind}
            columns={columns}
            answer={answers.columns}
            onAnswer={(value) => answer("columns", value)}
          />
        </Card>
      )}
      {rows.length > 0 && (
        <Card
          title="Preview"
          description={<span role="status">{summarizeImport(preview, isSkipping)}</span>}
          actions={
            <Button
              variant="primary"
              disabled={!ready || loading || Boolean(error) || changes === 0}
              pending={task.pending}
              onClick={() => task.run(async () => setDone(await api("POST", path, file)))}
            >
              {ready ? `Import ${formatCount(changes, kind.slice(0, -1))}` : "Import"}
            </Button>
          }
        >
          {task.error && <Notice tone="danger">{task.error.message}</Notice>}
          {notes.length > 0 && (
            <Notice>
              {notes.map((note) => (
                <p key={note}>{note}</p>
              ))}
            </Notice>
          )}
          <div className="flex flex-wrap gap-4 empty:hidden">
            {counts.keep + counts.update > 0 && (
              <LabelledSelect
                label="Those that are saved already"
                options={EXISTING}
                value={answers.existing ?? "keep"}
                onChoose={(value) => answer("existing", value)}
              />
            )}
            {counts.refuse > 0 && questions.length === 0 && (
              <LabelledSelect
                label="Rows with errors"
                options={BAD_ROWS}
                value={answers.badRows ?? "refuse"}
                onChoose={(value) => answer("badRows", value)}
              />
            )}
            {encoding && (
              <LabelledSelect
                label="Encoding"
                options={optionsOf(ENCODINGS)}
                value={answers.encoding ?? encoding}
                onChoose={(value) => answer("encoding", value)}
              />
            )}
          </div>
          {/* An answer may correct the rows, so their errors are shown only once no question is open. */}
          {counts.refuse > 0 && questions.length === 0 && (
            <RowFaults
              kind={kind}
              rows={rows}
              tone={isSkipping ? "warning" : "danger"}
              title={
                isSkipping ? "These rows will be left out." : "Mend these rows, or choose to leave them out."
              }
            />
          )}
          <PreviewRows kind={kind} rows={rows} isSkipping={isSkipping} />
        </Card>
      )}
    </>
  );
}
