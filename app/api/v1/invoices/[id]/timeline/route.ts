import { invoiceOperations } from "@/lib/api/operations/invoices";
import { route } from "@/lib/http/route";
import { getInvoiceTimeline } from "@/lib/invoices/get-invoice-timeline";

export const GET = route(invoiceOperations.timeline, async (context, { id }) => ({
  data: await getInvoiceTimeline(context, id),
}));
