import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Editor } from "@/components/editor/editor";
import { NotAllowed } from "@/components/shell/can";
import { getCustomer } from "@/lib/directory/customers/customers";
import { invoiceQuerySchema } from "@/lib/sales/invoices/schemas";
import {
  FreshOrganization,
  isAllowed,
  type ListPageProps,
  readFilters,
  requireRecord,
} from "../../page-data";

export const metadata: Metadata = { title: "New invoice" };

export default async function NewInvoicePage(props: ListPageProps): Promise<ReactNode> {
  if (!(await isAllowed("write"))) return <NotAllowed needs="write" />;
  const { customerId: id } = await readFilters(props, invoiceQuerySchema);
  const customer = id ? await requireRecord({ params: Promise.resolve({ id }) }, getCustomer) : undefined;
  return (
    <FreshOrganization>
      <Editor customer={customer} />
    </FreshOrganization>
  );
}
