import { and, isNull, type SQL } from "drizzle-orm";
import { type OrganizationState, organizations } from "@/db/schema/organizations";
import { ArveError } from "@/lib/core/errors";
import type { OrganizationStatus } from "./schemas";

const { suspendedAt, suspensionReason, closedAt } = organizations;

export const stateColumns = { suspendedAt, suspensionReason, closedAt };

/** An organization that is both suspended and closed counts as suspended, which allows less. */
export function organizationStatusOf(state: OrganizationState): OrganizationStatus {
  if (state.suspendedAt) return "suspended";
  return state.closedAt ? "closed" : "active";
}

export function whereActive(): SQL | undefined {
  return and(isNull(suspendedAt), isNull(closedAt));
}

export function requireActive(state: OrganizationState): void {
  if (state.suspendedAt) {
    const message = `The operator of this server has suspended this organization: ${state.suspensionReason}`;
    throw new ArveError("organization_suspended", message);
  }
  if (state.closedAt) {
    const message = "This organization is closed. The operator of this server can reopen it.";
    throw new ArveError("organization_closed", message);
  }
}
