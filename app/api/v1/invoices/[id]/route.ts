import { invoiceOperations } from "@/lib/api/operations/invoices";
import { route } from "@/lib/http/route";
import { deleteDraft } from "@/lib/invoices/drafts/delete-draft";
import { updateDraft } from "@/lib/invoices/drafts/update-draft";
import { getInvoice } from "@/lib/invoices/get-invoice";

export const GET = route(invoiceOperations.get, (context, { id }) => getInvoice(context, id));
export const PATCH = route(invoiceOperations.update, (context, { id, body }) =>
  updateDraft(context, id, body),
);
export const DELETE = route(invoiceOperations.delete, (context, { id }) => deleteDraft(context, id));
