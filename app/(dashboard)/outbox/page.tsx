import type { Metadata } from "next";
import type { ReactNode } from "react";
import { EmailList, NoProviderNotice } from "@/components/outbox/email-list";
import { listEmails } from "@/lib/emails/list-emails";
import { emailQuerySchema } from "@/lib/emails/schemas";
import { type ListPageProps, readFilters, requireOrganization, requireSession } from "../page-input";

export const metadata: Metadata = { title: "Outbox" };

export default async function OutboxPage(props: ListPageProps): Promise<ReactNode> {
  const [{ context }, { sendsMail }] = await Promise.all([requireSession(), requireOrganization()]);
  return (
    <>
      {!sendsMail && <NoProviderNotice />}
      <EmailList page={await listEmails(context, await readFilters(props, emailQuerySchema))} />
    </>
  );
}
