import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CustomerView } from "@/components/customers/customer-view";
import { getCustomer } from "@/lib/directory/customers/customers";
import { type RecordPageProps, requireRecord } from "../../page-data";

export const metadata: Metadata = { title: "Customer" };

export default async function CustomerPage(props: RecordPageProps): Promise<ReactNode> {
  return <CustomerView customer={await requireRecord(props, getCustomer)} />;
}
