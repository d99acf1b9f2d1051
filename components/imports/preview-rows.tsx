"use client";

import type { ReactNode } from "react";
import type { NewCustomer } from "@/lib/directory/customers/schemas";
import {
  IMPORT_FIELDS,
  type ImportKindName,
  type ImportResult,
  type ImportRow,
} from "@/lib/directory/imports/schemas";
import type { NewProduct } from "@/lib/directory/products/schemas";
import { describePath } from "../form/form-values";
import { productColumns } from "../products/product-list";
import { useOrganization } from "../shell/organization";
import { Badge, type Tone } from "../ui/badge";
import { Notice } from "../ui/notice";
import { type ListColumn, ListTable } from "../ui/table";

type PreviewRecord = Partial<NewCustomer & NewProduct> & Pick<ImportRow, "action"> & { id: string };

const SHOWN = 50;

const ACTIONS: Record<ImportRow["action"], [label: string, tone: Tone]> = {
  create: ["New", "good"],
  update: ["Updated", "accent"],
  keep: ["Saved already", "neutral"],
  skip: ["Repeated", "neutral"],
  refuse: ["To mend", "danger"],
};

const CUSTOMER_COLUMNS: ListColumn<PreviewRecord>[] = [
  {
    name: "Email",
    secondary: true,
    cell: ({ email, ccEmails }) => (ccEmails ? `${email} and ${ccEmails.length} in copy` : email),
  },
  { name: "VAT number", secondary: true, cell: ({ vatId }) => vatId },
  {
    name: "Place",
    secondary: true,
    cell: ({ address }) => [address?.postalCode, address?.city, address?.country].filter(Boolean).join(" "),
  },
];

function resultOf(action: ImportRow["action"], isSkipping: boolean): [label: string, tone: Tone] {
  return action === "refuse" && isSkipping ? ["Left out", "warning"] : ACTIONS[action];
}

export function summarizeImport({ counts }: ImportResult, isSkipping: boolean): string {
  const actions = (Object.keys(ACTIONS) as ImportRow["action"][]).filter((action) => counts[action] > 0);
  return `${actions.map((action) => `${counts[action]} ${resultOf(action, isSkipping)[0].toLowerCase()}`).join(", ")}.`;
}

interface RowsProps {
  kind: ImportKindName;
  rows: ImportRow[];
}

export function RowFaults({
  kind,
  rows,
  title,
  tone,
}: RowsProps & { title: string; tone: "danger" | "warning" }): ReactNode {
  const labels: Record<string, string> = IMPORT_FIELDS[kind];
  const faults = rows.flatMap(({ row, errors }) =>
    errors.map(
      ({ path, message }) => `Row ${row}${path && `, ${labels[path] ?? describePath(path)}`}: ${message}`,
    ),
  );
  return (
    <Notice tone={tone}>
      <p className="font-medium">{title}</p>
      <ul className="space-y-1">
        {faults.slice(0, SHOWN).map((fault) => (
          <li key={fault}>{fault}</li>
        ))}
        {faults.length > SHOWN && <li>And {faults.length - SHOWN} more.</li>}
      </ul>
    </Notice>
  );
}

export function PreviewRows({ kind, rows, isSkipping }: RowsProps & { isSkipping: boolean }): ReactNode {
  const { currency } = useOrganization();
  const columns: ListColumn<PreviewRecord>[] = [
    { name: "Row", figures: true, secondary: true, cell: ({ id }) => id },
    { name: "Name", fills: true, cell: ({ name }) => name },
    ...(kind === "customers" ? CUSTOMER_COLUMNS : productColumns(currency)),
    {
      name: "Result",
      cell({ action }) {
        const [label, tone] = resultOf(action, isSkipping);
        return <Badge tone={tone}>{label}</Badge>;
      },
    },
  ];
  return (
    <>
      <ListTable
        label="Rows as read"
        columns={columns}
        rows={rows.slice(0, SHOWN).map(({ row, action, record }) => ({ ...record, id: String(row), action }))}
      />
      {rows.length > SHOWN && (
        <p className="text-muted">
          These are the first {SHOWN} of {rows.length} rows.
        </p>
      )}
    </>
  );
}
