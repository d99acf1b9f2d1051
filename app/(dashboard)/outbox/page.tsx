import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmailList } from "@/components/outbox/email-list";
import { NoProviderNotice } from "@/components/outbox/email-status";
import { listEmails } from "@/lib/accounts/outbox/emails";
import { emailQuerySchema } from "@/lib/accounts/outbox/schemas";
import { type ListPageProps, readFilters, requireSession } from "../page-data";

export const metadata: Metadata = { title: "Outbox" };

export default async function OutboxPage(props: ListPageProps): Promise<ReactNode> {
  const { context } = await requireSession();
  return (
    <>
      <NoProviderNotice />
      <EmailList page={await listEmails(context, await readFilters(props, emailQuerySchema))} />
    </>
  );
}
