import { type Context, within } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { contentOf } from "../copy-invoice";
import { loadInvoice } from "../load-invoice";
import type { StoredInvoice } from "../schemas";
import { createDraft } from ".";

/** A new draft that sells the same to the same customer. */
export function duplicateInvoice(context: Context, id: string): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const row = await loadInvoice(tx, context, id);
    if (row.type === "invoice") return createDraft(within(context, tx), await contentOf(tx, context, row));
    throw new ArveError("conflict", "A credit note cannot be duplicated. Draft one from its invoice.");
  });
}
