import { and, eq, type SQL } from "drizzle-orm";
import { type CustomerRow, customers } from "@/db/schema/customers";
import type { Context } from "@/lib/platform/context";
import { searchText, sortName } from "@/lib/platform/search";
import type { Customer, NewCustomer } from "./schemas";

type CustomerColumns = Omit<CustomerRow, "id" | "organizationId" | "createdAt" | "archivedAt">;

export function whereCustomer({ organizationId }: Context, id: string): SQL | undefined {
  return and(eq(customers.organizationId, organizationId), eq(customers.id, id));
}

export function toColumns({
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

export function detailsOf(row: CustomerRow): NewCustomer {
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
    ...detailsOf(row),
    archived: row.archivedAt !== null,
    createdAt: row.createdAt.toISOString(),
  };
}
