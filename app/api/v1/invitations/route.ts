import { teamOperations } from "@/lib/server/api/operations/team";
import { route } from "@/lib/server/http/route";
import { invite, listInvitations } from "@/lib/accounts/members/invitations";

export const GET = route(teamOperations.listInvitations, async (context) => ({
  data: await listInvitations(context),
}));
export const POST = route(teamOperations.invite, (context, { body }) => invite(context, body));
