import { ArrowDown, ArrowUp } from "lucide-react";
import Link from "next/link";
import type { Column } from "./table";
import { useFilters } from "./use-filters";

/** Makes the headers of columns that sort the list. A second click turns the order round. */
export function useSortable<Sort extends string>(): (
  name: string,
  sort: Sort,
  first?: "asc" | "desc",
) => Pick<Column<never>, "name" | "header" | "sorted"> {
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
