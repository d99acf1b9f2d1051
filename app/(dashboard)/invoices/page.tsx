import type { Metadata } from "next";
import type { ReactNode } from "react";
import { InvoiceList } from "@/components/invoices/invoice-list";
import { listInvoices } from "@/lib/invoices/list-invoices";
import { invoiceQuerySchema } from "@/lib/invoices/schemas";
import { type ListPageProps, readFilters, requireSession } from "../page-input";

export const metadata: Metadata = { title: "Invoices" };

export default async function InvoicesPage(props: ListPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  return <InvoiceList page={await listInvoices(context, await readFilters(props, invoiceQuerySchema))} />;
}
