"use client";

import { ArrowDown, ArrowUp, SearchX } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import { ButtonLink } from "./button";
import { EmptyState } from "./empty-state";
import { FilterBar, useFilters } from "./filters";
import { type ListColumn, ListTable } from "./table";

export function Pager({ nextCursor }: { nextCursor: string | null }): ReactNode {
  const filters = useFilters();
  const isFirst = filters.get("cursor") === "";
  if (isFirst && !nextCursor) return null;
  return (
    <nav aria-label="Pages" className="flex justify-end gap-2">
      {!isFirst && <ButtonLink href={filters.hrefWith({})}>First page</ButtonLink>}
      {nextCursor && <ButtonLink href={filters.hrefWith({ cursor: nextCursor })}>Next page</ButtonLink>}
    </nav>
  );
}

interface PagedListProps<Row> {
  label: string;
  page: Page<Row>;
  columns: ListColumn<Row>[];
  filters?: ReactNode;
  /** Shown when there is nothing at all, as against nothing that matches. */
  empty: ReactNode;
}

export function PagedList<Row extends { id: string }>({
  label,
  page,
  columns,
  filters,
  empty,
}: PagedListProps<Row>): ReactNode {
  const { narrowed } = useFilters();
  const pathname = usePathname();
  const nothing = narrowed ? (
    <EmptyState icon={<SearchX />} title="Nothing matches" description="Try other words, or fewer filters.">
      <ButtonLink href={pathname}>Clear the filters</ButtonLink>
    </EmptyState>
  ) : (
    empty
  );
  return (
    <div className="grid grid-cols-1 gap-3">
      {filters && <FilterBar>{filters}</FilterBar>}
      {page.data.length > 0 ? <ListTable label={label} columns={columns} rows={page.data} /> : nothing}
      <Pager nextCursor={page.nextCursor} />
    </div>
  );
}

/** Makes the headers of columns that sort the list. A second click turns the order round. */
export function useSortable<Sort extends string>(): (
  name: string,
  sort: Sort,
  first?: "asc" | "desc",
) => Pick<ListColumn<never>, "name" | "header" | "sorted"> {
  const filters = useFilters();
  return (name, sort, first = "desc") => {
    const sorted =
      filters.get("sort") !== sort ? undefined : filters.get("order") === "asc" ? "ascending" : "descending";
    const order = sorted ? ({ ascending: "desc", descending: "asc" } as const)[sorted] : first;
    const header = (
      <Link
        href={filters.hrefWith({ sort, order })}
        replace
        scroll={false}
        prefetch={false}
        className="inline-flex items-center gap-1 hover:text-ink"
      >
        {name}
        {sorted &&
          (sorted === "ascending" ? <ArrowUp className="size-3" /> : <ArrowDown className="size-3" />)}
      </Link>
    );
    return { name, header, sorted };
  };
}
