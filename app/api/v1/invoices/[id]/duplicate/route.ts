import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { route } from "@/lib/server/http/route";
import { duplicateInvoice } from "@/lib/sales/invoices/copy-invoice";

export const POST = route(invoiceOperations.duplicate, (context, { id }) => duplicateInvoice(context, id));
