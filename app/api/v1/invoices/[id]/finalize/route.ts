import { invoiceOperations } from "@/lib/api/operations/invoices";
import { route } from "@/lib/http/route";
import { finalizeInvoice } from "@/lib/invoices/finalize-invoice";

export const POST = route(invoiceOperations.finalize, (context, { id, body }) =>
  finalizeInvoice(context, id, body),
);
