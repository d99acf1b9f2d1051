import clsx from "clsx";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";

export interface ListColumn<Row> {
  name: string;
  /** Shown instead of the name. With null, the name is only for screen readers. */
  header?: ReactNode;
  cell(row: Row): ReactNode;
  figures?: boolean;
  /** Left out where the table is narrow. */
  secondary?: boolean;
  /** Takes the width that the others leave, and cuts its text short. */
  fills?: boolean;
  sorted?: "ascending" | "descending";
}

interface ListTableProps<Row> {
  label: string;
  columns: ListColumn<Row>[];
  rows: Row[];
}

function cellClasses<Row>({ figures, secondary, fills }: ListColumn<Row>): string {
  return clsx(
    "px-2 first:ps-3 last:pe-3 sm:px-3 sm:first:ps-4 sm:last:pe-4",
    figures ? "figure" : "text-start whitespace-nowrap",
    secondary && "hidden @2xl:table-cell",
    fills && "w-full max-w-0 truncate",
  );
}

export function ListTable<Row extends { id: string }>({
  label,
  columns,
  rows,
}: ListTableProps<Row>): ReactNode {
  return (
    <div className="@container relative overflow-x-auto rounded-xl border bg-surface">
      <table aria-label={label} className="w-full">
        <thead className="text-xs text-muted">
          <tr>
            {columns.map((column) => (
              <th
                key={column.name}
                aria-sort={column.sorted}
                className={clsx("py-2.5 font-medium", cellClasses(column))}
              >
                {column.header === null ? (
                  <span className="sr-only">{column.name}</span>
                ) : (
                  (column.header ?? column.name)
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.id} className="relative border-t has-[[data-row-link]]:hover:bg-page">
              {columns.map((column) => (
                <td key={column.name} className={clsx("h-11 py-1.5", cellClasses(column))}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Makes its whole row clickable. Another control in the row needs `relative z-10` to stay above it. */
export function RowLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Link data-row-link href={href} prefetch={false} className="font-medium after:absolute after:inset-0">
      {children}
    </Link>
  );
}

/** The same, for a row that opens a dialog. */
export function RowButton(button: ComponentProps<"button">): ReactNode {
  return (
    <button
      data-row-link
      {...button}
      className="block max-w-full truncate font-medium after:absolute after:inset-0"
    />
  );
}

function RowCheckbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(): void;
}): ReactNode {
  return (
    <label className="relative z-10 -m-2 flex p-2">
      <input type="checkbox" aria-label={label} className="size-4" checked={checked} onChange={onChange} />
    </label>
  );
}

export function selectionColumn<Row extends { id: string }>(
  rows: Row[],
  selected: string[],
  select: (ids: string[]) => void,
  nameOf: (row: Row) => string,
): ListColumn<Row> {
  const all = rows.every(({ id }) => selected.includes(id));
  const toggle = (id: string): void =>
    select(selected.includes(id) ? selected.filter((other) => other !== id) : [...selected, id]);
  return {
    name: "Selected",
    header: (
      <RowCheckbox
        label="Select all"
        checked={all}
        onChange={() => select(all ? [] : rows.map(({ id }) => id))}
      />
    ),
    cell: (row) => (
      <RowCheckbox
        label={`Select ${nameOf(row)}`}
        checked={selected.includes(row.id)}
        onChange={() => toggle(row.id)}
      />
    ),
  };
}
