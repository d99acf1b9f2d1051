import { teamOperations } from "@/lib/server/api/operations/team";
import { route } from "@/lib/server/http/route";
import { invite } from "@/lib/accounts/members/invitations";
import { listInvitations } from "@/lib/accounts/members/list-invitations";

export const GET = route(teamOperations.listInvitations, async (context) => ({
  data: await listInvitations(context),
}));
export const POST = route(teamOperations.invite, (context, { body }) => invite(context, body));
