import { customers } from "@/db/schema/customers";
import type { Context } from "@/lib/platform/context";
import { isOnPage } from "@/lib/directory/list-by-name";
import { type ArchivableQuery, type Page, toPage } from "@/lib/core/paging";
import { toCustomer } from "./customers";
import type { Customer } from "./schemas";

/** In the order of their names. */
export async function listCustomers(context: Context, query: ArchivableQuery): Promise<Page<Customer>> {
  const rows = await context.transaction((tx) =>
    tx
      .select()
      .from(customers)
      .where(isOnPage(context, customers, query))
      .orderBy(customers.sortName, customers.id)
      .limit(query.limit + 1),
  );
  return toPage(rows.map(toCustomer), query.limit);
}
