import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CustomerList } from "@/components/customers/customer-list";
import { listCustomers } from "@/lib/directory/customers/customers";
import { customerQuerySchema } from "@/lib/directory/customers/schemas";
import { type ListPageProps, readFilters, requireSession } from "../page-data";

export const metadata: Metadata = { title: "Customers" };

export default async function CustomersPage(props: ListPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  return <CustomerList page={await listCustomers(context, await readFilters(props, customerQuerySchema))} />;
}
