import { onlyRow } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { newId } from "@/lib/core/ids";
import { toColumns, toCustomer } from "./customers";
import type { Customer, NewCustomer } from "./schemas";

export function createCustomer(context: Context, customer: NewCustomer): Promise<Customer> {
  return context.transaction(async (tx) => {
    const values = { id: newId("cus"), organizationId: context.organizationId, ...toColumns(customer) };
    const row = onlyRow(await tx.insert(customers).values(values).returning());
    await recordEvent(tx, context, {
      action: "customer.created",
      subjectId: row.id,
      details: { name: customer.name },
    });
    return toCustomer(row);
  });
}
