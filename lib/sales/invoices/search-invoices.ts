import { and, desc, eq, type SQL, sql } from "drizzle-orm";
import { onlyRow, type Queryable } from "@/db/client";
import { invoices } from "@/db/schema/invoices";
import type { Context } from "@/lib/platform/context";
import { fold, matchesSearch } from "@/lib/platform/search";

const FEW = 1000;
const SAMPLE = { size: 500, common: 25 };

/** Cheaper than asking the index, which gathers every match before it gives the first. */
async function isCommonLately(tx: Queryable, { organizationId }: Context, search: string): Promise<boolean> {
  const newest = tx
    .select({ searchText: invoices.searchText })
    .from(invoices)
    .where(eq(invoices.organizationId, organizationId))
    .orderBy(desc(invoices.id))
    .limit(SAMPLE.size)
    .as("newest");
  return (await tx.$count(newest, matchesSearch(newest.searchText, search))) >= SAMPLE.common;
}

/**
 * The condition for a search. If few invoices can match, the index names them. If many can, or the words are too
 * short for it, reading the list in order soon fills a page.
 */
export async function searchInvoices(tx: Queryable, context: Context, search = ""): Promise<SQL | undefined> {
  const holdsEveryWord = matchesSearch(invoices.searchText, search);
  // Row-level security hides the statistics, so Postgres takes any LIKE for rare, and sorts every match.
  // Wrapped like this it takes the search for common, which by then it is.
  const matches = holdsEveryWord && sql`coalesce(${holdsEveryWord}, false)`;
  const words = fold(search).match(/\S{3,}/gu);
  if (!words || (await isCommonLately(tx, context, search))) return matches;
  const { ids } = onlyRow(
    await tx.execute<{ ids: string }>(
      sql`select array(select invoices_with_trigrams(${words.join(" ")}, ${FEW}))::text as ids`,
    ),
  );
  return ids.split(",").length < FEW
    ? and(matches, sql`${invoices.id} = any(${ids}::text::text[])`)
    : matches;
}
