import { eq } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { type OrganizationRow, organizations } from "@/db/schema/organizations";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { brandingChanges, presentBranding } from "@/lib/accounts/branding/change-branding";
import { loadOrganization, todayOf } from "@/lib/accounts/organizations/load-organization";
import type { Organization, OrganizationChanges } from "@/lib/accounts/organizations/schemas";
import { organizationStatusOf } from "@/lib/accounts/organizations/status";
import { DOCUMENT_TYPES } from "@/lib/core/document/invoice";
import { formatNumber, namesYear } from "@/lib/core/document/number-pattern";
import { fieldError } from "@/lib/core/errors";
import { type Context, within } from "@/lib/platform/context";
import { chooseYearlessSeries, findSeries, hasBegun, saveSeries } from "@/lib/sales/numbering/series";
import { nextFreeNumber } from "@/lib/sales/numbering/take-number";

// The settings include the numbering, which needs the series of issued invoices. So they are here, above accounts/.

export function getOrganization(context: Context): Promise<Organization> {
  return context.transaction(async (tx) => {
    const row = await loadOrganization(tx, context);
    const today = todayOf(row, context);
    const { series } = await findSeries(tx, row, "invoice", today);
    return {
      id: row.id,
      status: organizationStatusOf(row),
      suspensionReason: row.suspensionReason ?? undefined,
      isClosed: row.closedAt !== null,
      seller: row.seller,
      payment: row.payment ?? undefined,
      creditorReferences: row.creditorReferences,
      branding: presentBranding(row.branding),
      locale: row.locale,
      currency: row.currency,
      timeZone: row.timeZone,
      paymentTermDays: row.paymentTermDays ?? undefined,
      numbering: {
        pattern: row.numberPattern,
        creditNotePattern: row.creditNotePattern,
        resetYearly: row.resetYearly,
        startingNumber: series.firstSequence,
      },
      nextInvoiceNumber: (await nextFreeNumber(tx, row, series, today)).number,
      reminderDays: row.reminderDays,
      requiresSecondFactor: row.requiresSecondFactor,
      isDemo: row.isDemo,
      sendsMail: context.services.mailer !== undefined && !row.isDemo,
      today,
    };
  });
}

export async function updateOrganization(
  context: Context,
  changes: OrganizationChanges,
): Promise<Organization> {
  const { numbering, branding, ...settings } = changes;
  const rebranded = await brandingChanges(context, branding);
  return context.transaction(async (tx) => {
    const before = await loadOrganization(tx, context, { lock: true });
    const after = onlyRow(
      await tx
        .update(organizations)
        .set({
          ...settings,
          branding: { ...before.branding, ...rebranded },
          numberPattern: numbering?.pattern ?? before.numberPattern,
          creditNotePattern: numbering?.creditNotePattern ?? before.creditNotePattern,
          resetYearly: numbering?.resetYearly ?? before.resetYearly,
        })
        .where(eq(organizations.id, before.id))
        .returning(),
    );
    const today = todayOf(after, context);
    checkPatterns(after, today);
    for (const type of DOCUMENT_TYPES) await chooseYearlessSeries(tx, after, type, today);
    if (numbering?.startingNumber !== undefined)
      await startSeriesAt(tx, after, today, numbering.startingNumber);

    const details = { fields: Object.keys(changes).join(", ") };
    await recordEvent(tx, context, { action: "organization.updated", subjectId: after.id, details });
    return getOrganization(within(context, tx));
  });
}

function checkPatterns(
  { numberPattern, creditNotePattern, resetYearly }: OrganizationRow,
  today: string,
): void {
  for (const [field, pattern] of Object.entries({ pattern: numberPattern, creditNotePattern })) {
    if (resetYearly && !namesYear(pattern)) {
      throw fieldError(
        `numbering.${field}`,
        "With a yearly reset the pattern needs {YYYY} or {YY}, or numbers would repeat.",
      );
    }
  }
  if (formatNumber(numberPattern, today, 1) === formatNumber(creditNotePattern, today, 1)) {
    throw fieldError(
      "numbering.creditNotePattern",
      "Credit notes have their own series, so their pattern must differ.",
    );
  }
}

async function startSeriesAt(
  tx: Queryable,
  organization: OrganizationRow,
  today: string,
  start: number,
): Promise<void> {
  const { series } = await findSeries(tx, organization, "invoice", today);
  if (series.firstSequence === start) return;
  if (hasBegun(series)) {
    throw fieldError(
      "numbering.startingNumber",
      "This series has begun, and moving its start would leave a gap or a repeat.",
    );
  }
  await saveSeries(tx, { ...series, firstSequence: start, nextSequence: start });
}
