import { teamOperations } from "@/lib/api/operations/team";
import { route } from "@/lib/http/route";
import { changeRole, removeMember } from "@/lib/members/change-member";

export const PATCH = route(teamOperations.changeRole, (context, { id, body }) =>
  changeRole(context, id, body),
);
export const DELETE = route(teamOperations.removeMember, (context, { id }) => removeMember(context, id));
