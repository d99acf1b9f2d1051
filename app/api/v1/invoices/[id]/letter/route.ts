import { mailOperations } from "@/lib/api/operations/mail";
import { route } from "@/lib/http/route";
import { getInvoiceLetter } from "@/lib/invoices/invoice-letter";

export const GET = route(mailOperations.letter, (context, { id }) => getInvoiceLetter(context, id));
