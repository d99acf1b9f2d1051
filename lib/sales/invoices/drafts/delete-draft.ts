import { invoices } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { whereInvoice, lockDraft } from "../load-invoice";

export function deleteDraft(context: Context, id: string): Promise<void> {
  return context.transaction(async (tx) => {
    const { buyer } = await lockDraft(tx, context, id);
    await tx.delete(invoices).where(whereInvoice(context, id));
    await recordEvent(tx, context, {
      action: "invoice.deleted",
      subjectId: id,
      details: { buyer: buyer.name },
    });
  });
}
