import { mailOperations } from "@/lib/server/api/operations/mail";
import { route } from "@/lib/server/http/route";
import { getInvoiceLetter } from "@/lib/sales/invoices/send-invoice";

export const GET = route(mailOperations.letter, (context, { id }) => getInvoiceLetter(context, id));
