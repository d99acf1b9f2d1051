import { and, eq, isNull, type SQL } from "drizzle-orm";
import { type InvitationRow, invitations } from "@/db/schema/accounts";
import { linkToken } from "@/lib/accounts/auth/account-links";
import type { Context } from "@/lib/platform/context";
import type { Invitation } from "./schemas";

export function toInvitation(row: InvitationRow, now: Date): Invitation {
  const { id, email, role, mailed, inviterName, expiresAt } = row;
  const expiry = { expiresAt: expiresAt.toISOString(), expired: expiresAt <= now };
  return { id, email, role, invitedBy: inviterName, mailed, ...expiry };
}

export function whereUnanswered({ organizationId }: Context): SQL | undefined {
  return and(eq(invitations.organizationId, organizationId), isNull(invitations.closedAt));
}

export function urlOfInvitation({ services }: Context, id: string): string {
  return `${services.settings.appUrl}/invitation?token=${linkToken(services, id)}`;
}
