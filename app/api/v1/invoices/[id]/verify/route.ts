import { invoiceOperations } from "@/lib/api/operations/invoices";
import { route } from "@/lib/http/route";
import { verifyInvoice } from "@/lib/verify/verify-invoice";

export const GET = route(invoiceOperations.verify, (context, { id }) => verifyInvoice(context, id));
