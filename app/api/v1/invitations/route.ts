import { teamOperations } from "@/lib/api/operations/team";
import { route } from "@/lib/http/route";
import { invite } from "@/lib/members/invite";
import { listInvitations } from "@/lib/members/list-invitations";

export const GET = route(teamOperations.listInvitations, async (context) => ({
  data: await listInvitations(context),
}));
export const POST = route(teamOperations.invite, (context, { body }) => invite(context, body));
