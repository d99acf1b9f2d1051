import { teamOperations } from "@/lib/api/operations/team";
import { route } from "@/lib/http/route";
import { revokeInvitation } from "@/lib/members/revoke-invitation";

export const DELETE = route(teamOperations.revokeInvitation, (context, { id }) =>
  revokeInvitation(context, id),
);
