import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { Context } from "@/lib/platform/context";
import { whereCustomer } from "@/lib/directory/customers/customers";
import type { Party } from "@/lib/core/document/party";
import { ArveError, fieldError } from "@/lib/core/errors";
import { ID_PATTERN } from "@/lib/core/ids";

/**
 * The buyer that a request names, outright or as a customer. The customer is locked against a change
 * that would miss this draft; call this before locking the draft, as `updateCustomer` does.
 */
export async function chooseBuyer(
  tx: Queryable,
  context: Context,
  { customerId, buyer }: { customerId?: string | null; buyer?: Party | null },
): Promise<Party | undefined> {
  if (customerId && buyer) throw fieldError("buyer", "Give customerId or buyer, not both.");
  if (!customerId) return buyer ?? undefined;

  const [customer] = ID_PATTERN.test(customerId)
    ? await tx.select().from(customers).where(whereCustomer(context, customerId)).for("share")
    : [];
  if (customer) return customer.party;
  const message = "There is no such customer.";
  throw new ArveError("not_found", message, { fields: [{ path: "customerId", message }] });
}
