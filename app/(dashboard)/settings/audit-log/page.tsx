import type { Metadata } from "next";
import type { ReactNode } from "react";
import { AuditLog } from "@/components/team/audit-log";
import { listEvents } from "@/lib/accounts/audit/list-events";
import { auditQuerySchema } from "@/lib/accounts/audit/schemas";
import { listMembers } from "@/lib/accounts/members/members";
import { type ListPageProps, readFilters, requireSession } from "../../page-data";

export const metadata: Metadata = { title: "Audit log" };

export default async function AuditLogPage(props: ListPageProps): Promise<ReactNode> {
  const [{ context }, query] = await Promise.all([requireSession(), readFilters(props, auditQuerySchema)]);
  const [page, members] = await Promise.all([listEvents(context, query), listMembers(context)]);
  return <AuditLog page={page} members={members} />;
}
