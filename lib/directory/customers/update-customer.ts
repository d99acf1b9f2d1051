import { onlyRow, type Queryable } from "@/db/client";
import { type CustomerRow, customers } from "@/db/schema/customers";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { AuditAction } from "@/lib/accounts/audit/schemas";
import { fillStoredBlanks } from "@/lib/core/document/fields";
import { notFound } from "@/lib/core/errors";
import { validate } from "@/lib/core/validate";
import type { Context } from "@/lib/platform/context";
import { customerDetailsOf, toCustomerColumns, whereCustomer } from "./customers";
import { type CustomerChanges, newCustomerSchema } from "./schemas";

/** Changes only the customer's own row. `updateCustomer` in lib/sales also brings its drafts up to date. */
export async function saveCustomerChanges(
  tx: Queryable,
  context: Context,
  id: string,
  { archived, ...changes }: CustomerChanges,
): Promise<CustomerRow> {
  const [before] = await tx.select().from(customers).where(whereCustomer(context, id)).for("no key update");
  if (!before) throw notFound("customer");

  const changed = fillStoredBlanks(newCustomerSchema, { ...customerDetailsOf(before), ...changes });
  const details = validate(newCustomerSchema, changed);
  const wasArchived = before.archivedAt !== null;
  const isArchived = archived ?? wasArchived;
  const archivedAt = isArchived ? (before.archivedAt ?? context.services.now()) : null;
  const after = onlyRow(
    await tx
      .update(customers)
      .set({ ...toCustomerColumns(details), archivedAt })
      .where(whereCustomer(context, id))
      .returning(),
  );

  const record = (action: AuditAction): Promise<void> =>
    recordEvent(tx, context, { action, subjectId: id, details: { name: details.name } });
  if (Object.keys(changes).length > 0) await record("customer.updated");
  if (isArchived !== wasArchived) await record(isArchived ? "customer.archived" : "customer.restored");
  return after;
}
