import { mailOperations } from "@/lib/server/api/operations/mail";
import { route } from "@/lib/server/http/route";
import { sendInvoice } from "@/lib/sales/invoices/send-invoice";

export const POST = route(mailOperations.sendInvoice, (context, { id, body }) =>
  sendInvoice(context, id, body),
);
