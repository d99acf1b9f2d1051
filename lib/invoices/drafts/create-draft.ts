import { invoices } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/audit/record-event";
import type { Context } from "@/lib/context";
import { fieldError } from "@/lib/errors";
import { newId } from "@/lib/ids";
import { presentSavedDraft } from "../get-invoice";
import { draftColumns } from "../invoice-row";
import type { NewDraft, StoredInvoice } from "../schemas";
import { chooseBuyer } from "./choose-buyer";
import { draftDefaults } from "./draft-defaults";

export function createDraft(context: Context, { customerId, ...fields }: NewDraft): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const buyer = await chooseBuyer(tx, context, { customerId, buyer: fields.buyer });
    if (!buyer) throw fieldError("buyer", "An invoice needs a buyer, or the customerId of one.");
    const defaults = await draftDefaults(tx, context, customerId);

    const id = newId("inv");
    await tx.insert(invoices).values({
      id,
      organizationId: context.organizationId,
      customerId,
      status: "draft",
      ...draftColumns({
        ...fields,
        buyer,
        locale: fields.locale ?? defaults.locale,
        currency: fields.currency ?? defaults.currency,
      }),
    });
    await recordEvent(tx, context, { action: "invoice.drafted", subjectId: id });
    return presentSavedDraft(tx, context, id);
  });
}
