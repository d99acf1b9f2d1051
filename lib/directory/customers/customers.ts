import { and, eq, type SQL } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type CustomerRow, customers } from "@/db/schema/customers";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { AuditAction } from "@/lib/accounts/audit/schemas";
import { fillStoredBlanks } from "@/lib/core/document/fields";
import { notFound } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { type ArchivableQuery, type Page, toPage } from "@/lib/core/paging";
import { validate } from "@/lib/core/validate";
import { whereOnPage } from "@/lib/directory/list-by-name";
import type { Context } from "@/lib/platform/context";
import { searchText, sortName } from "@/lib/platform/search";
import { type Customer, type CustomerChanges, type NewCustomer, newCustomerSchema } from "./schemas";

type CustomerColumns = Omit<CustomerRow, "id" | "organizationId" | "createdAt" | "archivedAt">;

export function whereCustomer({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(customers.organizationId, organizationId), eq(customers.id, id));
}

export function toCustomerColumns({
  ccEmails = [],
  locale,
  currency,
  paymentTermDays,
  eInvoiceFormat,
  ...party
}: NewCustomer): CustomerColumns {
  return {
    party,
    ccEmails: ccEmails.length > 0 ? ccEmails : null,
    locale: locale ?? null,
    currency: currency ?? null,
    paymentTermDays: paymentTermDays ?? null,
    eInvoiceFormat: eInvoiceFormat ?? null,
    sortName: sortName(party.name),
    searchText: searchText(
      party.name,
      party.contactName,
      party.email,
      party.vatId,
      party.address.city,
      ...ccEmails,
    ),
  };
}

export function customerDetailsOf(row: CustomerRow): NewCustomer {
  return {
    ...row.party,
    ccEmails: row.ccEmails ?? undefined,
    locale: row.locale ?? undefined,
    currency: row.currency ?? undefined,
    paymentTermDays: row.paymentTermDays ?? undefined,
    eInvoiceFormat: row.eInvoiceFormat ?? undefined,
  };
}

export function toCustomer(row: CustomerRow): Customer {
  return {
    id: row.id,
    ...customerDetailsOf(row),
    archived: row.archivedAt !== null,
    createdAt: row.createdAt.toISOString(),
  };
}

export function createCustomer(context: Context, customer: NewCustomer): Promise<Customer> {
  return context.transaction(async (tx) => {
    const values = {
      id: newId("cus"),
      organizationId: context.organizationId,
      ...toCustomerColumns(customer),
    };
    const row = onlyRow(await tx.insert(customers).values(values).returning());
    await recordEvent(tx, context, {
      action: "customer.created",
      subjectId: row.id,
      details: { name: customer.name },
    });
    return toCustomer(row);
  });
}

export async function getCustomer(context: Context, id: string): Promise<Customer> {
  const [row] = await context.transaction((tx) =>
    tx.select().from(customers).where(whereCustomer(context, id)),
  );
  if (!row) throw notFound("customer");
  return toCustomer(row);
}

/** In the order of their names. */
export async function listCustomers(context: Context, query: ArchivableQuery): Promise<Page<Customer>> {
  const rows = await context.transaction((tx) =>
    tx
      .select()
      .from(customers)
      .where(whereOnPage(context, customers, query))
      .orderBy(customers.sortName, customers.id)
      .limit(query.limit + 1),
  );
  return toPage(rows.map(toCustomer), query.limit);
}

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
