import { after } from "next/server";
import { invoiceOperations } from "@/lib/api/operations/invoices";
import { contextFor, SYSTEM } from "@/lib/context";
import { route } from "@/lib/http/route";
import { archiveInvoice } from "@/lib/invoices/archive-invoice";
import { finalizeInvoice } from "@/lib/invoices/finalize-invoice";
import { getServices } from "@/lib/services";

export const POST = route(invoiceOperations.finalize, async (context, { id }) => {
  const invoice = await finalizeInvoice(context, id);
  // Should this fail, the first download archives the invoice instead.
  after(() => archiveInvoice(contextFor(getServices(), context.organizationId, SYSTEM), id));
  return invoice;
});
