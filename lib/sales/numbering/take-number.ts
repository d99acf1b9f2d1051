import { and, eq, inArray } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { invoices, type SeriesRow } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import type { DocumentType } from "@/lib/core/document/invoice";
import { formatNumber } from "@/lib/core/document/number-pattern";
import { findSeries, patternFor, saveSeries } from "./series";

const MOST_NUMBERS_PER_QUERY = 1000;

export interface PlaceInSeries {
  number: string;
  seriesId: string;
  sequence: number;
  /** No two documents of a type share both this and their `sequence`. */
  year: number;
}

/** The counter's number, or the first one after it that no document has from an earlier pattern or series. */
export async function nextFreeNumber(
  tx: Queryable,
  organization: OrganizationRow,
  series: SeriesRow,
  issueDate: string,
): Promise<{ number: string; sequence: number }> {
  const pattern = patternFor(organization, series.type);
  let first = series.nextSequence;
  for (let length = 1; ; length = Math.min(length * 10, MOST_NUMBERS_PER_QUERY)) {
    const numbers = Array.from({ length }, (_, index) => formatNumber(pattern, issueDate, first + index));
    const rows = await tx
      .select({ number: invoices.number })
      .from(invoices)
      .where(and(eq(invoices.organizationId, organization.id), inArray(invoices.number, numbers)));
    const taken = new Set(rows.map(({ number }) => number));
    const number = numbers.find((candidate) => !taken.has(candidate));
    if (number) return { number, sequence: first + numbers.indexOf(number) };
    first += length;
  }
}

/**
 * Takes the next number, for an organization whose row is locked. The counter is a row and not a
 * Postgres sequence, so a rollback gives the number back.
 */
export async function takeNumber(
  tx: Queryable,
  organization: OrganizationRow,
  { type, issueDate }: { type: DocumentType; issueDate: string },
): Promise<PlaceInSeries> {
  const { series, year } = await findSeries(tx, organization, type, issueDate);
  const { number, sequence } = await nextFreeNumber(tx, organization, series, issueDate);
  const skipped = sequence > series.nextSequence ? [{ from: series.nextSequence, to: sequence - 1 }] : [];
  await saveSeries(tx, { ...series, nextSequence: sequence + 1, skipped: [...series.skipped, ...skipped] });
  return { number, seriesId: series.id, sequence, year };
}
