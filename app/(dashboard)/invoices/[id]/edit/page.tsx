import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Editor } from "@/components/editor/editor";
import { NotAllowed } from "@/components/shell/can";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { FreshOrganization, isAllowed, type RecordPageProps, requireRecord } from "../../../page-data";

export const metadata: Metadata = { title: "Edit draft" };

export default async function EditInvoicePage(props: RecordPageProps): Promise<ReactNode> {
  if (!(await isAllowed("write"))) return <NotAllowed needs="write" />;
  const invoice = await requireRecord(props, getInvoice);
  if (invoice.status !== "draft") redirect(`/invoices/${invoice.id}`);
  return (
    <FreshOrganization>
      <Editor draft={invoice} />
    </FreshOrganization>
  );
}
