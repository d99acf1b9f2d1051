import { and, desc, eq, gt, isNotNull, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/client";
import { type InvoiceRow, invoices } from "@/db/schema/invoices";
import type { OrganizationRow } from "@/db/schema/organizations";
import { addDays, yearOf } from "@/lib/core/calendar";
import { amountCautions, vatCautions } from "@/lib/core/document/cautions";
import type { InvoiceOrDraft } from "@/lib/core/document/invoice";
import type { FieldError } from "@/lib/core/errors";
import { findSeries } from "@/lib/sales/numbering/series";
import type { CompletedDraft } from "./complete-draft";

/** What looks like a mistake in a draft. These only warn, since each may be intended. */
export async function cautionsAbout(
  tx: Queryable,
  { organization, snapshot, credited }: CompletedDraft,
  today: string,
): Promise<FieldError[]> {
  const { invoice } = snapshot;
  return [
    ...(await dateCautions(tx, organization, invoice, today)),
    ...dueDateCautions(invoice),
    ...vatCautions(invoice),
    ...(credited ? [] : unknownInvoiceCautions(invoice)),
    ...amountCautions(snapshot),
  ];
}

/** A term of over a year is most often a mistyped year. */
function dueDateCautions({ issueDate, dueDate }: InvoiceOrDraft): FieldError[] {
  if (!dueDate || dueDate <= addDays(issueDate, 366)) return [];
  return [{ path: "dueDate", message: `Its due date, ${dueDate}, is more than a year after its date.` }];
}

function unknownInvoiceCautions({ type, precedingInvoice }: InvoiceOrDraft): FieldError[] {
  if (type !== "credit_note" || !precedingInvoice) return [];
  const message = `Arve has no invoice numbered ${precedingInvoice.number}, so this credit note has no limit and lowers no invoice's balance.`;
  return [{ path: "precedingInvoice.number", message }];
}

async function dateCautions(
  tx: Queryable,
  organization: OrganizationRow,
  { type, issueDate }: InvoiceOrDraft,
  today: string,
): Promise<FieldError[]> {
  const caution = (message: string): FieldError[] => [{ path: "issueDate", message }];
  if (issueDate > today) return caution(`Its date, ${issueDate}, is in the future.`);
  if (yearOf(issueDate) < yearOf(today)) return caution(`Its date, ${issueDate}, is in a past year.`);

  const findLatest = async (
    whereSeries: SQL,
  ): Promise<Pick<InvoiceRow, "number" | "issueDate"> | undefined> => {
    const [latest] = await tx
      .select({ number: invoices.number, issueDate: invoices.issueDate })
      .from(invoices)
      .where(
        and(eq(invoices.organizationId, organization.id), whereSeries, gt(invoices.issueDate, issueDate)),
      )
      .orderBy(desc(invoices.issueDate))
      .limit(1);
    return latest;
  };
  // Usually no series has a later date, and the draft's own need not be looked up.
  if (!(await findLatest(isNotNull(invoices.seriesId)))) return [];
  const { series } = await findSeries(tx, organization, type, issueDate);
  const previous = await findLatest(eq(invoices.seriesId, series.id));
  if (!previous) return [];
  return caution(
    `It will be numbered after ${previous.number}, which has a later date, ${previous.issueDate}.`,
  );
}
