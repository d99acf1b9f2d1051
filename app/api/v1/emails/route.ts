import { mailOperations } from "@/lib/server/api/operations/mail";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { route } from "@/lib/server/http/route";

export const GET = route(mailOperations.list, (context, { query }) => listEmails(context, query));
