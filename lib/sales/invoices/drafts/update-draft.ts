import { isDeepStrictEqual } from "node:util";
import { invoices } from "@/db/schema/invoices";
import type { Context } from "@/lib/platform/context";
import { checkSize, isLongDocument } from "@/lib/core/document/size";
import { validate } from "@/lib/core/validate";
import { presentSavedDraft } from "../get-invoice";
import { draftColumns } from "../invoice-row";
import { whereInvoice, lockDraft } from "../load-invoice";
import type { DraftChanges, StoredInvoice } from "../schemas";
import { draftSchema } from "@/lib/core/document/draft";
import { chooseBuyer } from "./choose-buyer";
import { draftDefaults } from "./draft-defaults";
import { requireVersion } from "./require-version";

export function updateDraft(
  context: Context,
  id: string,
  { customerId, version, ...changes }: DraftChanges,
): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const buyer = await chooseBuyer(tx, context, { customerId, buyer: changes.buyer });
    const before = await lockDraft(tx, context, id);
    requireVersion(before, version);
    // A buyer given outright ends the link to a customer.
    const link = buyer || customerId === null ? (customerId ?? null) : before.customerId;
    const changed = { ...before.draft, ...changes, ...(buyer && { buyer }) };
    const defaults = await draftDefaults(tx, context, link);
    const draft = validate(draftSchema, {
      ...changed,
      locale: changed.locale ?? defaults.locale,
      currency: changed.currency ?? defaults.currency,
    });
    checkSize(draft);
    if (isLongDocument(draft)) context.requirePacing();
    const columns = draftColumns(draft);
    const isChanged =
      link !== before.customerId ||
      !isDeepStrictEqual(JSON.parse(JSON.stringify(columns.draft)), before.draft);
    await tx
      .update(invoices)
      .set({ ...columns, customerId: link, version: before.version + Number(isChanged) })
      .where(whereInvoice(context, id));
    return presentSavedDraft(tx, context, id);
  });
}
