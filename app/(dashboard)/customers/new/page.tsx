import type { Metadata } from "next";
import type { ReactNode } from "react";
import { CustomerView } from "@/components/customers/customer-view";

export const metadata: Metadata = { title: "New customer" };

export default function NewCustomerPage(): ReactNode {
  return <CustomerView />;
}
