import type { Queryable } from "@/db/client";
import { customers } from "@/db/schema/customers";
import type { Context } from "@/lib/platform/context";
import { whereCustomer } from "@/lib/directory/customers/customers";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { Snapshot } from "@/lib/core/document/snapshot";
import { eInvoiceStatusOf } from "@/lib/core/einvoice/faults";
import type { EInvoiceStatus } from "@/lib/core/einvoice/formats";

/** Which XML the customer wants now, and which formats today's rules allow for a completed draft. */
export async function checkEInvoice(
  tx: Queryable,
  context: Context,
  customerId: string | null,
  snapshot: Snapshot<InvoiceOrDraft>,
): Promise<EInvoiceStatus> {
  const [customer] = customerId
    ? await tx
        .select({ format: customers.eInvoiceFormat })
        .from(customers)
        .where(whereCustomer(context, customerId))
    : [];
  return eInvoiceStatusOf(snapshot, customer?.format ?? null);
}
