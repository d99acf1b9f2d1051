import { and, eq, isNotNull, isNull, type SQL, sql } from "drizzle-orm";
import type { customers } from "@/db/schema/customers";
import type { products } from "@/db/schema/products";
import type { ArchivableQuery } from "@/lib/core/paging";
import type { Context } from "@/lib/platform/context";
import { whereMatchesSearch } from "@/lib/platform/search";

/** Matches the rows that a query asks for, from its cursor on, of a table that is listed by name. */
export function whereOnPage(
  { organizationId }: Context,
  table: typeof customers | typeof products,
  { search, archived, cursor }: ArchivableQuery,
): SQL | undefined {
  const { sortName, id, archivedAt } = table;
  return and(
    eq(table.organizationId, organizationId),
    archived ? isNotNull(archivedAt) : isNull(archivedAt),
    whereMatchesSearch(table.searchText, search),
    cursor
      ? sql`(${sortName}, ${id}) > (select ${sortName}, ${id} from ${table} where ${id} = ${cursor})`
      : undefined,
  );
}
