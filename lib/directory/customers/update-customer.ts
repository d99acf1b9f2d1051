import { onlyRow } from "@/db/client";
import { customers } from "@/db/schema/customers";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { AuditAction } from "@/lib/accounts/audit/schemas";
import type { Context } from "@/lib/platform/context";
import { fillStoredBlanks } from "@/lib/core/document/fields";
import { notFound } from "@/lib/core/errors";
import { readdressDrafts } from "@/lib/sales/update-customer";
import { validate } from "@/lib/core/validate";
import { detailsOf, whereCustomer, toColumns, toCustomer } from "./customer-row";
import { type Customer, type CustomerChanges, newCustomerSchema } from "./schemas";

/** The customer's drafts follow the change. Issued invoices keep the details that they were issued with. */
export function updateCustomer(
  context: Context,
  id: string,
  { archived, ...changes }: CustomerChanges,
): Promise<Customer> {
  return context.transaction(async (tx) => {
    const [before] = await tx.select().from(customers).where(whereCustomer(context, id)).for("no key update");
    if (!before) throw notFound("customer");

    const changed = fillStoredBlanks(newCustomerSchema, { ...detailsOf(before), ...changes });
    const details = validate(newCustomerSchema, changed);
    const wasArchived = before.archivedAt !== null;
    const isArchived = archived ?? wasArchived;
    const archivedAt = isArchived ? (before.archivedAt ?? context.services.now()) : null;
    const after = onlyRow(
      await tx
        .update(customers)
        .set({ ...toColumns(details), archivedAt })
        .where(whereCustomer(context, id))
        .returning(),
    );
    await readdressDrafts(tx, context, after);

    const record = (action: AuditAction): Promise<void> =>
      recordEvent(tx, context, { action, subjectId: id, details: { name: details.name } });
    if (Object.keys(changes).length > 0) await record("customer.updated");
    if (isArchived !== wasArchived) await record(isArchived ? "customer.archived" : "customer.restored");
    return toCustomer(after);
  });
}
