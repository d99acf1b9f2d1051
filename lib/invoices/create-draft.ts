import { invoices } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/audit/record-event";
import type { Context } from "@/lib/context";
import { fieldError } from "@/lib/errors";
import { newId } from "@/lib/ids";
import { loadOrganization } from "@/lib/organizations/load-organization";
import { chooseBuyer } from "./choose-buyer";
import { presentInvoice } from "./get-invoice";
import { draftColumns } from "./invoice-row";
import type { NewDraft, StoredInvoice } from "./schemas";

export function createDraft(context: Context, { customerId, ...fields }: NewDraft): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const chosen = await chooseBuyer(tx, context, { customerId, buyer: fields.buyer });
    if (!chosen) throw fieldError("buyer", "An invoice needs a buyer, or the customerId of one.");
    const { buyer, customer } = chosen;
    const organization = await loadOrganization(tx, context);

    const id = newId("inv");
    await tx.insert(invoices).values({
      id,
      organizationId: context.organizationId,
      customerId,
      status: "draft",
      ...draftColumns({
        ...fields,
        buyer,
        locale: fields.locale ?? customer?.locale ?? organization.locale,
        currency: fields.currency ?? customer?.currency ?? organization.currency,
      }),
    });
    await recordEvent(tx, context, { action: "invoice.drafted", subjectId: id });
    return presentInvoice(tx, context, id);
  });
}
