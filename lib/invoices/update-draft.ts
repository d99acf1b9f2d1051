import { invoices } from "@/db/schema/invoices";
import type { Context } from "@/lib/context";
import { validate } from "@/lib/validate";
import { chooseBuyer } from "./choose-buyer";
import { presentInvoice } from "./get-invoice";
import { draftColumns } from "./invoice-row";
import { isInvoice, lockDraft } from "./load-invoice";
import { type DraftChanges, draftSchema, type StoredInvoice } from "./schemas";

export function updateDraft(
  context: Context,
  id: string,
  { customerId, ...changes }: DraftChanges,
): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const chosen = await chooseBuyer(tx, context, { customerId, buyer: changes.buyer });
    const before = await lockDraft(tx, context, id);
    const draft = validate(draftSchema, {
      ...before.draft,
      ...changes,
      ...(chosen && { buyer: chosen.buyer }),
    });
    // A buyer given outright ends the link to a customer.
    const link = chosen ? (customerId ?? null) : customerId;
    await tx
      .update(invoices)
      .set({ ...draftColumns(draft), customerId: link })
      .where(isInvoice(context, id));
    return presentInvoice(tx, context, id);
  });
}
