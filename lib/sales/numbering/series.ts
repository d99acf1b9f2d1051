import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { numberSeries, type SeriesRow } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { yearOf } from "@/lib/core/calendar";
import type { DocumentType } from "@/lib/core/document/invoice";
import { namesYear } from "@/lib/core/document/number-pattern";
import { newId } from "@/lib/core/ids";

// A series is one counter, for invoices or for credit notes, over one or more years. take-number.ts counts it up.

export function patternFor(organization: OrganizationRow, type: DocumentType): string {
  return type === "credit_note" ? organization.creditNotePattern : organization.numberPattern;
}

function loadSeries(tx: Queryable, { id }: OrganizationRow, type: DocumentType): Promise<SeriesRow[]> {
  return tx
    .select()
    .from(numberSeries)
    .where(and(eq(numberSeries.organizationId, id), eq(numberSeries.type, type)))
    .orderBy(numberSeries.lastYear);
}

/** A year stays in the series that it began in, whether the yearly reset is later turned on or off. */
function seriesOfYear(
  all: SeriesRow[],
  organization: OrganizationRow,
  type: DocumentType,
  year: number,
): SeriesRow {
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
    yearless: false,
    skipped: [],
  };
}

/**
 * The series that a document of this date belongs to, which may not be stored yet. `year` is one that no
 * other series covers: the issue date's, if possible.
 */
export async function findSeries(
  tx: Queryable,
  organization: OrganizationRow,
  type: DocumentType,
  issueDate: string,
): Promise<{ series: SeriesRow; year: number }> {
  const year = yearOf(issueDate);
  const all = await loadSeries(tx, organization, type);
  const ofYear = seriesOfYear(all, organization, type, year);
  if (namesYear(patternFor(organization, type))) return { series: ofYear, year };

  // A pattern with no year would repeat its numbers if each year had a counter, so all dates share one.
  const shared = all.find(({ yearless }) => yearless) ?? all.at(-1) ?? ofYear;
  return shared.id === ofYear.id
    ? { series: { ...ofYear, yearless: true }, year }
    : { series: { ...shared, yearless: true }, year: shared.lastYear };
}

/**
 * When the year is first taken out of a pattern, counting goes on in today's series, even if a later year has
 * one.
 */
export async function chooseYearlessSeries(
  tx: Queryable,
  organization: OrganizationRow,
  type: DocumentType,
  today: string,
): Promise<void> {
  if (namesYear(patternFor(organization, type))) return;
  const all = await loadSeries(tx, organization, type);
  if (all.some(({ yearless }) => yearless)) return;
  const { id } = seriesOfYear(all, organization, type, yearOf(today));
  await tx.update(numberSeries).set({ yearless: true }).where(eq(numberSeries.id, id));
}

export function hasBegun(series: SeriesRow): boolean {
  return series.nextSequence > series.firstSequence;
}

/** The caller must hold the lock on the organization's row, so that two cannot take the same number. */
export async function saveSeries(tx: Queryable, series: SeriesRow): Promise<void> {
  await tx.insert(numberSeries).values(series).onConflictDoUpdate({ target: numberSeries.id, set: series });
}
