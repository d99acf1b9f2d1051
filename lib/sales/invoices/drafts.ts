import { invoices } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { checkSize, isLongDocument } from "@/lib/core/document/size";
import { fieldError } from "@/lib/core/errors";
import { newId } from "@/lib/core/ids";
import { presentSavedDraft } from "./get-invoice";
import { draftColumns } from "./invoice-row";
import type { NewDraft } from "@/lib/core/document/draft";
import type { StoredInvoice } from "./schemas";
import { chooseBuyer } from "./drafts/choose-buyer";
import { draftDefaults } from "./drafts/draft-defaults";

export async function createDraft(context: Context, draft: NewDraft): Promise<StoredInvoice> {
  checkSize(draft);
  return insertDraft(context, draft);
}

/** With no limit on its size, so that any stored invoice can be credited. */
export function insertDraft(context: Context, { customerId, ...fields }: NewDraft): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    if (isLongDocument(fields)) context.requirePacing();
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
