import { type Column, type SQL, sql } from "drizzle-orm";
import { INVOICE_SORT_KEYS, invoices } from "@/db/schema/invoices";
import type { InvoiceQuery } from "./schemas";

/** The order of a list, and the condition for what follows the cursor in it. The id breaks ties. */
export function orderOf(
  { sort, order, cursor }: InvoiceQuery,
  id: Column,
): { orderBy: SQL[]; afterCursor: SQL | undefined } {
  const [direction, beyond] = order === "asc" ? [sql`asc`, sql`>`] : [sql`desc`, sql`<`];
  if (sort === "created") {
    return {
      orderBy: [sql`${id} ${direction}`],
      afterCursor: cursor ? sql`${id} ${beyond} ${cursor}` : undefined,
    };
  }
  const key = INVOICE_SORT_KEYS[sort];
  return {
    orderBy: [sql`${key} ${direction}`, sql`${invoices.id} ${direction}`],
    afterCursor: cursor
      ? sql`(${key}, ${invoices.id}) ${beyond} ((select ${key} from invoices where id = ${cursor}), ${cursor})`
      : undefined,
  };
}
