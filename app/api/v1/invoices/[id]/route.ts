import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { route } from "@/lib/server/http/route";
import { deleteDraft, updateDraft } from "@/lib/sales/invoices/drafts";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";

export const GET = route(invoiceOperations.get, (context, { id }) => getInvoice(context, id));
export const PATCH = route(invoiceOperations.update, (context, { id, body }) =>
  updateDraft(context, id, body),
);
export const DELETE = route(invoiceOperations.delete, (context, { id }) => deleteDraft(context, id));
