"use client";

import { ScrollText } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { type LoggedEvent, MANAGERS_TOPICS } from "@/lib/accounts/audit/schemas";
import type { Member } from "@/lib/accounts/members/schemas";
import type { Page } from "@/lib/core/paging";
import { Byline } from "../invoice-page/timeline";
import { useCan } from "../shell/can";
import { EmptyState } from "../ui/empty-state";
import { SelectFilter } from "../ui/filters";
import { PagedList } from "../ui/list";
import { optionsOf } from "../ui/options";
import type { ListColumn } from "../ui/table";
import { describeEvent } from "./describe-event";

const TOPICS = optionsOf({
  "": "Everything",
  invoice: "Documents",
  payment: "Payments",
  email: "Mail",
  recurring: "Recurring invoices",
  customer: "Customers",
  product: "Products",
  member: "Members",
  invitation: "Invitations",
  api_key: "API keys",
  second_factor: "Second factors",
  organization: "Settings",
});

function AuditLogEntry(event: LoggedEvent): ReactNode {
  const { document, details } = event;
  return (
    <div className="py-1 wrap-anywhere whitespace-normal">
      <p>
        {document && (
          <>
            <Link href={`/invoices/${document.id}`} prefetch={false} className="link">
              {document.type === "invoice" ? "Invoice" : "Credit note"} {document.number ?? "draft"}
            </Link>
            {" · "}
          </>
        )}
        {describeEvent(event)}
      </p>
      {details.cause && <p className="text-xs text-danger">{details.cause}</p>}
      <Byline {...event} />
    </div>
  );
}

const COLUMNS: ListColumn<LoggedEvent>[] = [
  { name: "What happened, newest first", cell: (event) => <AuditLogEntry {...event} /> },
];

export function AuditLog({ page, members }: { page: Page<LoggedEvent>; members: Member[] }): ReactNode {
  const manages = useCan("manage");
  const topics = TOPICS.filter(({ value }) => manages || !MANAGERS_TOPICS.includes(value));
  const people = [
    { value: "", label: "By anyone" },
    ...members.map(({ id, name }) => ({ value: id, label: name })),
  ];
  return (
    <PagedList
      label="Audit log"
      page={page}
      columns={COLUMNS}
      filters={
        <>
          <SelectFilter name="topic" label="About" options={topics} />
          <SelectFilter name="actorId" label="By" options={people} />
        </>
      }
      empty={
        <EmptyState
          icon={<ScrollText />}
          title="Nothing yet"
          description="Who does what is kept here for good."
        />
      }
    />
  );
}
