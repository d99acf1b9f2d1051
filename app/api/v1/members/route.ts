import { teamOperations } from "@/lib/api/operations/team";
import { route } from "@/lib/http/route";
import { listMembers } from "@/lib/members/list-members";

export const GET = route(teamOperations.listMembers, async (context) => ({
  data: await listMembers(context),
}));
