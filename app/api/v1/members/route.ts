import { teamOperations } from "@/lib/server/api/operations/team";
import { route } from "@/lib/server/http/route";
import { listMembers } from "@/lib/accounts/members/members";

export const GET = route(teamOperations.listMembers, async (context) => ({
  data: await listMembers(context),
}));
