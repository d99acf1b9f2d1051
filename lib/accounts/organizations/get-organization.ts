import { presentBranding } from "@/lib/accounts/branding/change-branding";
import type { Context } from "@/lib/platform/context";
import { seriesFor } from "@/lib/sales/numbering/series";
import { nextFreeNumber } from "@/lib/sales/numbering/take-number";
import { loadOrganization, todayOf } from "./load-organization";
import type { Organization } from "./schemas";
import { statusOf } from "./status";

export function getOrganization(context: Context): Promise<Organization> {
  return context.transaction(async (tx) => {
    const row = await loadOrganization(tx, context);
    const today = todayOf(row, context);
    const series = await seriesFor(tx, row, "invoice", today);
    return {
      id: row.id,
      status: statusOf(row),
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
