import { and, eq, gte, lte, sql } from "drizzle-orm";
import { whereShort } from "@/db/client";
import { invoices, numberSeries } from "@/db/schema/invoices";
import type { Snapshot } from "@/lib/core/document/snapshot";
import type { Context } from "@/lib/platform/context";
import { timeSlicer } from "@/lib/platform/pacer";
import { hasBegun } from "@/lib/sales/numbering/series";
import { loadIssued } from "./invoice-row";

const BATCH = 200;

export interface IssueDateRange {
  from?: string;
  to?: string;
}

export interface IssuedDocument {
  id: string;
  customerId: string | null;
  snapshot: Snapshot;
}

/** Gives the same documents each time that it is called, by issue date and then by number. */
export type IssuedView = (period: IssueDateRange) => AsyncGenerator<IssuedDocument>;

const { id, customerId, snapshot, issueDate, seriesId, sequence } = invoices;
const shortSnapshot = sql<Snapshot | null>`case when ${whereShort(snapshot)} then ${snapshot} end`;

/**
 * The documents issued up to this moment, to be read at any pace with no transaction left open. Issued
 * documents never change and are numbered in the order of their commits, so today's counters tell which ones
 * belong.
 */
export async function openIssuedView(context: Context): Promise<IssuedView> {
  const { organizationId } = context;
  const series = await context.transaction((tx) =>
    tx.select().from(numberSeries).where(eq(numberSeries.organizationId, organizationId)),
  );
  const nextSequences = new Map<string | null, number>(
    series.filter(hasBegun).map((row) => [row.id, row.nextSequence]),
  );

  return async function* ({ from, to }) {
    const letOthersIn = timeSlicer();
    let whereUnread = from ? gte(issueDate, from) : undefined;
    for (;;) {
      const rows = await context.transaction((tx) =>
        tx
          .select({ id, customerId, shortSnapshot, issueDate, seriesId, sequence })
          .from(invoices)
          .where(
            and(
              eq(invoices.organizationId, organizationId),
              whereUnread,
              to ? lte(issueDate, to) : undefined,
              eq(invoices.status, "issued"),
            ),
          )
          .orderBy(issueDate, seriesId, sequence)
          .limit(BATCH),
      );
      for (const row of rows) {
        const isInView = (row.sequence ?? 0) < (nextSequences.get(row.seriesId) ?? 0);
        if (!isInView) continue;
        const whole =
          row.shortSnapshot ?? (await context.transaction((tx) => loadIssued(tx, context, row.id))).snapshot;
        yield { id: row.id, customerId: row.customerId, snapshot: whole };
        await letOthersIn();
      }
      const last = rows[BATCH - 1];
      if (!last) return;
      whereUnread = sql`(${issueDate}, ${seriesId}, ${sequence}) > (${last.issueDate}, ${last.seriesId}, ${last.sequence})`;
    }
  };
}
