import { and, eq } from "drizzle-orm";
import { invitations } from "@/db/schema/accounts";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import type { Context } from "@/lib/platform/context";
import { notFound } from "@/lib/core/errors";
import { whereUnanswered } from "./invitation-row";

export function revokeInvitation(context: Context, id: string): Promise<void> {
  return context.transaction(async (tx) => {
    const [row] = await tx
      .update(invitations)
      .set({ closedAt: context.services.now() })
      .where(and(whereUnanswered(context), eq(invitations.id, id)))
      .returning();
    if (!row) throw notFound("open invitation");
    const details = { email: row.email };
    await recordEvent(tx, context, { action: "invitation.revoked", subjectId: id, details });
  });
}
