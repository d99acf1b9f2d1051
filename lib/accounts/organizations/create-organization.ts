import type { Queryable } from "@/db/client";
import { memberships } from "@/db/schema/accounts";
import { organizations } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { likelyTimeZone } from "@/lib/core/calendar";
import { nationalCurrency } from "@/lib/core/document/currency";
import { newId } from "@/lib/core/ids";
import { DEFAULT_CREDIT_NOTE_PATTERN, DEFAULT_PATTERN } from "@/lib/core/document/number-pattern";

interface CreateOrganizationOptions {
  name: string;
  country: string;
  timeZone?: string;
  owner: { id: string; name: string };
}

/** Takes the transaction that also makes or finds the owner, and returns the new id. */
export async function createOrganization(
  tx: Queryable,
  { name, country, timeZone, owner }: CreateOrganizationOptions,
): Promise<string> {
  const organizationId = newId("org");
  await tx.insert(organizations).values({
    id: organizationId,
    seller: { name, address: { lines: [], country } },
    locale: "en",
    currency: nationalCurrency(country),
    timeZone: timeZone ?? likelyTimeZone(country),
    paymentTermDays: 14,
    numberPattern: DEFAULT_PATTERN,
    creditNotePattern: DEFAULT_CREDIT_NOTE_PATTERN,
    resetYearly: true,
  });
  await tx.insert(memberships).values({ organizationId, userId: owner.id, role: "owner" });
  await recordEvent(
    tx,
    { organizationId, actor: { type: "user", id: owner.id, name: owner.name } },
    { action: "organization.created", subjectId: organizationId },
  );
  return organizationId;
}
