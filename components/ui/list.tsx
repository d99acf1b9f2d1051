"use client";

import { SearchX } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import { ButtonLink } from "./button";
import { EmptyState } from "./empty-state";
import { FilterBar } from "./filters";
import { Pager } from "./pager";
import { type Column, Table } from "./table";
import { useFilters } from "./use-filters";

interface ListProps<Row> {
  label: string;
  page: Page<Row>;
  columns: Column<Row>[];
  filters?: ReactNode;
  /** Shown when there is nothing at all, as against nothing that matches. */
  empty: ReactNode;
}

export function List<Row extends { id: string }>({
  label,
  page,
  columns,
  filters,
  empty,
}: ListProps<Row>): ReactNode {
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
      {page.data.length > 0 ? <Table label={label} columns={columns} rows={page.data} /> : nothing}
      <Pager nextCursor={page.nextCursor} />
    </div>
  );
}
