import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RecurringList } from "@/components/recurring/recurring-list";
import { listRecurring } from "@/lib/sales/recurring/recurring-invoices";
import { recurringQuerySchema } from "@/lib/sales/recurring/schemas";
import { type ListPageProps, readFilters, requireSession } from "../page-data";

export const metadata: Metadata = { title: "Recurring" };

export default async function RecurringPage(props: ListPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  return (
    <RecurringList page={await listRecurring(context, await readFilters(props, recurringQuerySchema))} />
  );
}
