import { customers } from "@/db/schema/customers";
import type { Context } from "@/lib/platform/context";
import { notFound } from "@/lib/core/errors";
import { whereCustomer, toCustomer } from "./customers";
import type { Customer } from "./schemas";

export async function getCustomer(context: Context, id: string): Promise<Customer> {
  const [row] = await context.transaction((tx) =>
    tx.select().from(customers).where(whereCustomer(context, id)),
  );
  if (!row) throw notFound("customer");
  return toCustomer(row);
}
