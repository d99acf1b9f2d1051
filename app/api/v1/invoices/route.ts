import { invoiceOperations } from "@/lib/api/operations/invoices";
import { route } from "@/lib/http/route";
import { createDraft } from "@/lib/invoices/drafts/create-draft";
import { listInvoices } from "@/lib/invoices/list-invoices";

export const GET = route(invoiceOperations.list, (context, { query }) => listInvoices(context, query));
export const POST = route(invoiceOperations.create, (context, { body }) => createDraft(context, body));
