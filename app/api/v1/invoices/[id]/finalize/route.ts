import { invoiceOperations } from "@/lib/server/api/operations/invoices";
import { route } from "@/lib/server/http/route";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";

export const POST = route(invoiceOperations.finalize, (context, { id, body }) =>
  finalizeInvoice(context, id, body),
);
