import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { Context } from "@/lib/platform/context";
import { whereCustomer } from "@/lib/directory/customers/customers";
import type { Draft } from "@/lib/core/document/draft";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";

/** What a draft takes from its customer, or else from the organization, when it names none of its own. */
export async function draftDefaults(
  tx: Queryable,
  context: Context,
  customerId: string | null | undefined,
): Promise<Pick<Draft, "locale" | "currency"> & { usualTermDays: number | null }> {
  const organization = await loadOrganization(tx, context);
  const [customer] = customerId
    ? await tx.select().from(customers).where(whereCustomer(context, customerId))
    : [];
  return {
    locale: customer?.locale ?? organization.locale,
    currency: customer?.currency ?? organization.currency,
    usualTermDays: customer?.paymentTermDays ?? organization.paymentTermDays,
  };
}
