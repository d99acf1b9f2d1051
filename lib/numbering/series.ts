import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { numberSeries, type SeriesRow } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { yearOf } from "@/lib/calendar";
import type { DocumentType } from "@/lib/document/invoice";
import { newId } from "@/lib/ids";

/**
 * The series that a document of this date belongs to, which may not be stored yet. A year stays in
 * the series that it began in, so turning the yearly reset on or off never repeats a number.
 */
export async function seriesFor(
  tx: Queryable,
  organization: OrganizationRow,
  type: DocumentType,
  issueDate: string,
): Promise<SeriesRow> {
  const year = yearOf(issueDate);
  const all = await tx
    .select()
    .from(numberSeries)
    .where(and(eq(numberSeries.organizationId, organization.id), eq(numberSeries.type, type)))
    .orderBy(numberSeries.lastYear);

  const covering = all.find(({ firstYear, lastYear }) => firstYear <= year && year <= lastYear);
  if (covering) return covering;
  const latest = all.at(-1);
  if (latest && !organization.resetYearly) {
    return {
      ...latest,
      firstYear: Math.min(latest.firstYear, year),
      lastYear: Math.max(latest.lastYear, year),
    };
  }
  return {
    id: newId("ser"),
    organizationId: organization.id,
    type,
    firstYear: year,
    lastYear: year,
    firstSequence: 1,
    nextSequence: 1,
  };
}

export function hasBegun(series: SeriesRow): boolean {
  return series.nextSequence > series.firstSequence;
}

/** The caller holds the lock on the organization's row, which is what makes numbering take turns. */
export async function saveSeries(tx: Queryable, series: SeriesRow): Promise<void> {
  await tx.insert(numberSeries).values(series).onConflictDoUpdate({ target: numberSeries.id, set: series });
}
