import { invoiceOperations } from "@/lib/api/operations/invoices";
import { route } from "@/lib/http/route";
import { duplicateInvoice } from "@/lib/invoices/drafts/duplicate-invoice";

export const POST = route(invoiceOperations.duplicate, (context, { id }) => duplicateInvoice(context, id));
