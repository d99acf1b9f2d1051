import { type SQL, sql } from "drizzle-orm";
import type { Context } from "@/lib/platform/context";

/**
 * A subquery of all that has changed what customers owe, up to the end of a day: each document's
 * amount due, and each payment. `settles_id` is the document in whose balance it counts.
 */
export function movementsUntil(
  { organizationId }: Context,
  day: string,
  customerId: string | null = null,
): SQL {
  const whereWanted = sql`i.organization_id = ${organizationId} ${customerId ? sql`and i.customer_id = ${customerId}` : sql``}`;
  return sql`(
    select i.issue_date as date, i.type, i.number, i.currency, i.due_date, i.issued_at as recorded_at,
      coalesce(b.credited_invoice_id, i.id) as settles_id,
      (i.totals ->> 'amountDue')::numeric * case i.type when 'credit_note' then -1 else 1 end as amount
    from invoices i join balances b on b.invoice_id = i.id
    where ${whereWanted} and i.issue_date <= ${day}
    union all
    select p.date, case when p.reverses_id is not null then 'reversal' when p.amount < 0 then 'refund' else 'payment' end,
      i.number, p.currency, null, p.created_at, p.invoice_id, -p.amount
    from payments p join invoices i on i.id = p.invoice_id
    where ${whereWanted} and p.date <= ${day}
  ) as movements`;
}

/** A subquery of the documents that had a balance at the end of a day. */
export function openItemsOn(context: Context, day: string): SQL {
  return sql`(
    select settles_id, sum(amount) as balance from ${movementsUntil(context, day)}
    group by settles_id having sum(amount) <> 0
  ) as open_items`;
}
