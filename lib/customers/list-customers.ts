import { and, eq, isNotNull, isNull, sql } from "drizzle-orm";
import { customers } from "@/db/schema/customers";
import type { Context } from "@/lib/context";
import { type Page, toPage } from "@/lib/paging";
import { matchesSearch } from "@/lib/search";
import { isCustomer, toCustomer } from "./customer-row";
import type { Customer, CustomerQuery } from "./schemas";

/** In the order of their names. */
export async function listCustomers(
  context: Context,
  { search, archived, cursor, limit }: CustomerQuery,
): Promise<Page<Customer>> {
  const { sortName, id, archivedAt } = customers;
  const rows = await context.transaction((tx) => {
    const last = cursor && tx.select({ sortName, id }).from(customers).where(isCustomer(context, cursor));
    return tx
      .select()
      .from(customers)
      .where(
        and(
          eq(customers.organizationId, context.organizationId),
          archived ? isNotNull(archivedAt) : isNull(archivedAt),
          matchesSearch(customers.searchText, search),
          last ? sql`(${sortName}, ${id}) > ${last}` : undefined,
        ),
      )
      .orderBy(sortName, id)
      .limit(limit + 1);
  });
  return toPage(rows.map(toCustomer), limit);
}
