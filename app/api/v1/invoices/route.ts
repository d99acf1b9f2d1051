import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { route } from "@/lib/server/http/route";
import { createDraft } from "@/lib/sales/invoices/drafts";
import { listInvoices } from "@/lib/sales/invoices/list-invoices";

export const GET = route(invoiceOperations.list, (context, { query }) => listInvoices(context, query));
export const POST = route(invoiceOperations.create, (context, { body }) => createDraft(context, body));
