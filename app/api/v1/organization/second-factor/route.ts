import { teamOperations } from "@/lib/server/api/operations/team";
import { route } from "@/lib/server/http/route";
import { setSecondFactorRule } from "@/lib/accounts/members/members";

export const PUT = route(teamOperations.setSecondFactorRule, (context, { body }) =>
  setSecondFactorRule(context, body),
);
