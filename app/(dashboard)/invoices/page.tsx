import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InvoiceList } from "@/components/invoices/invoice-list";
import { getCustomer } from "@/lib/customers/get-customer";
import { listInvoices } from "@/lib/invoices/list-invoices";
import { invoiceQuerySchema } from "@/lib/invoices/schemas";
import { getOverviewFigures } from "@/lib/payments/get-overview-figures";
import { type ListPageProps, readFilters, requireRecord, requireSession } from "../page-input";

export const metadata: Metadata = { title: "Invoices" };

export default async function InvoicesPage(props: ListPageProps): Promise<ReactNode> {
  const [{ context }, query] = await Promise.all([requireSession(), readFilters(props, invoiceQuerySchema)]);
  const [page, { currencies }, customer] = await Promise.all([
    listInvoices(context, query),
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
