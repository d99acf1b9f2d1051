import { teamOperations } from "@/lib/server/api/operations/team";
import { route } from "@/lib/server/http/route";
import { changeRole, removeMember } from "@/lib/accounts/members/members";

export const PATCH = route(teamOperations.changeRole, (context, { id, body }) =>
  changeRole(context, id, body),
);
export const DELETE = route(teamOperations.removeMember, (context, { id }) => removeMember(context, id));
