import { and, eq, inArray } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { invoices, type SeriesRow } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import type { DocumentType } from "@/lib/core/document/invoice";
import { formatNumber } from "@/lib/core/document/number-pattern";
import { findSeries, patternFor, saveSeries } from "./series";

const MOST_NUMBERS_PER_QUERY = 1000;

interface PlaceInSeries {
  number: string;
  seriesId: string;
  sequence: number;
  /** With `sequence`, this is unique among the documents of a type, so a payment reference is made of the two. */
  year: number;
}

/**
 * The only place where an invoice or a credit note gets its number. The caller holds the lock on the
 * organization's row. The counter is a row and not a Postgres sequence, so a rollback leaves no gap.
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

/** The counter's next number, without taking it. It skips numbers that an earlier pattern or series has used. */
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
