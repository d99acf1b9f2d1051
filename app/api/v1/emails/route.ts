import { mailOperations } from "@/lib/api/operations/mail";
import { listEmails } from "@/lib/emails/list-emails";
import { route } from "@/lib/http/route";

export const GET = route(mailOperations.list, (context, { query }) => listEmails(context, query));
