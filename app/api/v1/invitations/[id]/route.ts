import { teamOperations } from "@/lib/server/api/operations/team";
import { route } from "@/lib/server/http/route";
import { revokeInvitation } from "@/lib/accounts/members/invitations";

export const DELETE = route(teamOperations.revokeInvitation, (context, { id }) =>
  revokeInvitation(context, id),
);
