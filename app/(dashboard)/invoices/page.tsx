import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { InvoiceList } from "@/components/invoice-list/invoice-list";
import { ArveError } from "@/lib/core/errors";
import { getCustomer } from "@/lib/directory/customers/customers";
import { listInvoices } from "@/lib/sales/invoices/list-invoices";
import { invoiceQuerySchema } from "@/lib/sales/invoices/schemas";
import { getOverviewFigures } from "@/lib/sales/payments/rollups";
import { type ListPageProps, readFilters, requireRecord, requireSession } from "../page-data";

export const metadata: Metadata = { title: "Invoices" };

/**
 * A saved URL may have a cursor that points at a deleted draft. Show the first page then, with the same
 * filters.
 */
async function redirectToFirstPage(error: unknown, { searchParams }: ListPageProps): Promise<never> {
  if (!(error instanceof ArveError) || error.fields[0]?.path !== "cursor") throw error;
  const kept = Object.entries(await searchParams).flatMap(([name, value]) =>
    name !== "cursor" && typeof value === "string" ? [[name, value]] : [],
  );
  redirect(`/invoices?${new URLSearchParams(kept)}`);
}

export default async function InvoicesPage(props: ListPageProps): Promise<ReactNode> {
  const [{ context }, query] = await Promise.all([requireSession(), readFilters(props, invoiceQuerySchema)]);
  const [page, { currencies }, customer] = await Promise.all([
    listInvoices(context, query).catch((error: unknown) => redirectToFirstPage(error, props)),
    getOverviewFigures(context),
    query.customerId
      ? requireRecord({ params: Promise.resolve({ id: query.customerId }) }, getCustomer)
      : undefined,
  ]);
  return (
    <InvoiceList
      page={page}
      customerName={customer?.name}
      currencies={currencies.map(({ currency }) => currency)}
    />
  );
}
