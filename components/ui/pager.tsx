"use client";

import type { ReactNode } from "react";
import { ButtonLink } from "./button";
import { useFilters } from "./use-filters";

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
