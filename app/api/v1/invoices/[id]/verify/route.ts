import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { route } from "@/lib/server/http/route";
import { verifyInvoice } from "@/lib/books/verify/verify-files";

export const GET = route(invoiceOperations.verify, (context, { id }) => verifyInvoice(context, id));
