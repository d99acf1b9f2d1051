import { eq } from "drizzle-orm";
import { organizations } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { ArveError } from "@/lib/core/errors";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { lockTeam } from "./lock-team";
import { requirePermission } from "./require-permission";
import type { SecondFactorRule } from "./schemas";

/** Every request reads this, so it also binds the sessions that are open already. */
export function setSecondFactorRule(
  context: Context,
  { required }: SecondFactorRule,
): Promise<SecondFactorRule> {
  const { organizationId } = context;
  return context.transaction(async (tx) => {
    const { actor } = await lockTeam(tx, context);
    requirePermission(actor.role, "own");
    if (required === (await loadOrganization(tx, context)).requiresSecondFactor) return { required };
    if (required && !actor.hasSecondFactor)
      throw new ArveError("conflict", "First turn on your own second factor, under Settings, Your account.");

    await tx
      .update(organizations)
      .set({ requiresSecondFactor: required })
      .where(eq(organizations.id, organizationId));
    const action = required ? "organization.second_factor_required" : "organization.second_factor_optional";
    await recordEvent(tx, context, { action, subjectId: organizationId });
    return { required };
  });
}
