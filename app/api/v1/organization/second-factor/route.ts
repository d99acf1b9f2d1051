import { teamOperations } from "@/lib/api/operations/team";
import { route } from "@/lib/http/route";
import { setSecondFactorRule } from "@/lib/members/require-second-factor";

export const PUT = route(teamOperations.setSecondFactorRule, (context, { body }) =>
  setSecondFactorRule(context, body),
);
