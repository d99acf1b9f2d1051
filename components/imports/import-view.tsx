"use client";

import { type ReactNode, useState } from "react";
import type { ImportKindName } from "@/lib/directory/imports/schemas";
import { MAX_FILE_BYTES, MAX_ROWS } from "@/lib/platform/files/upload/schemas";
import { Card } from "../ui/card";
import { PageHeader } from "../ui/page-header";
import { useHydrated } from "../ui/use-hydrated";
import { ImportPreview } from "./import-preview";

const LIMITS = `Up to ${MAX_ROWS.toLocaleString("en")} rows and ${MAX_FILE_BYTES / 2 ** 20} MB.`;

export function ImportView({ kind }: { kind: ImportKindName }): ReactNode {
  const [chosen, setChosen] = useState<{ file?: File; count: number }>({ count: 0 });
  const { file, count } = chosen;
  return (
    <div className="grid max-w-5xl grid-cols-1 gap-6">
      <PageHeader
        title={`Import ${kind}`}
        back={{ href: `/${kind}`, label: kind === "customers" ? "Customers" : "Products" }}
      />
      <Card>
        <label className="relative grid justify-items-center gap-1 rounded-lg border border-dashed px-4 py-6 text-center outline-accent hover:bg-page has-focus-visible:outline-2">
          <span className="max-w-full truncate font-medium">
            {file?.name ?? "Choose a CSV or XLSX file, or drop it here"}
          </span>
          <span className="text-muted">
            {file
              ? "Choose another file, or this one again after mending it."
              : `${LIMITS} Nothing is stored until you have seen a preview.`}
          </span>
          <input
            type="file"
            accept=".csv,.tsv,.txt,.xlsx"
            disabled={!useHydrated()}
            className="absolute inset-0 size-full cursor-pointer opacity-0"
            onChange={({ target }) => {
              if (target.files?.[0]) setChosen({ file: target.files[0], count: count + 1 });
              // Reset the input, so that choosing the same file again fires a change event.
              target.value = "";
            }}
          />
        </label>
      </Card>
      {file && <ImportPreview key={count} kind={kind} file={file} />}
    </div>
  );
}
