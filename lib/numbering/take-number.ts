import { and, eq } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import type { DocumentType } from "@/lib/document/invoice";
import { ArveError } from "@/lib/errors";
import { formatNumber } from "./pattern";
import { saveSeries, seriesFor } from "./series";

export interface PlaceInSeries {
  number: string;
  seriesId: string;
  sequence: number;
}

export function patternFor(organization: OrganizationRow, type: DocumentType): string {
  return type === "credit_note" ? organization.creditNotePattern : organization.numberPattern;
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
  const series = await seriesFor(tx, organization, type, issueDate);
  const sequence = series.nextSequence;
  const number = formatNumber(patternFor(organization, type), issueDate, sequence);

  if (
    await tx.$count(invoices, and(eq(invoices.organizationId, organization.id), eq(invoices.number, number)))
  ) {
    const message = `The next number, ${number}, was given out under an earlier pattern. Change the pattern in the settings.`;
    throw new ArveError("number_taken", message);
  }
  await saveSeries(tx, { ...series, nextSequence: sequence + 1 });
  return { number, seriesId: series.id, sequence };
}
