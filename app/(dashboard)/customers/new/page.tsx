import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CustomerView } from "@/components/customers/customer-view";
import { NotAllowed } from "@/components/shell/can";
import { isAllowed } from "../../page-data";

export const metadata: Metadata = { title: "New customer" };

export default async function NewCustomerPage(): Promise<ReactNode> {
  if (!(await isAllowed("write"))) return <NotAllowed needs="write" />;
  return <CustomerView />;
}
