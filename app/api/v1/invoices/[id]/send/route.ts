import { mailOperations } from "@/lib/api/operations/mail";
import { route } from "@/lib/http/route";
import { sendInvoice } from "@/lib/invoices/send-invoice";

export const POST = route(mailOperations.sendInvoice, (context, { id, body }) =>
  sendInvoice(context, id, body),
);
