"use client";

import { Mail } from "lucide-react";
import type { ReactNode } from "react";
import type { Email } from "@/lib/accounts/outbox/schemas";
import type { Page } from "@/lib/core/paging";
import { Instant } from "../shell/organization";
import { FactList } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { EmptyState } from "../ui/empty-state";
import { SelectFilter } from "../ui/filters";
import { PagedList } from "../ui/list";
import { Notice } from "../ui/notice";
import { optionsOf } from "../ui/options";
import { type ListColumn, RowButton } from "../ui/table";
import { useRefreshWhile } from "../ui/use-refresh-while";
import { EMAIL_STATUS_LABELS, EmailStatusBadge } from "./email-status";
import { SubjectLink } from "./subject-link";

function EmailDialog(email: Email): ReactNode {
  const { subject, to, cc, replyTo, body, link, cause, createdAt } = email;
  return (
    <Dialog
      wide
      trigger={<RowButton>{subject}</RowButton>}
      title={subject}
      description={<Instant value={createdAt} />}
    >
      {() => (
        <>
          {cause && <Notice tone="warning">{cause}</Notice>}
          <FactList
            facts={[
              ["Status", <EmailStatusBadge key="status" {...email} />],
              ["To", to.join(", ")],
              ["Cc", cc.join(", ")],
              ["Reply to", replyTo],
            ]}
          />
          <p dir="auto" className="rounded-lg bg-page p-4 whitespace-pre-wrap">
            {body}
          </p>
          {link && (
            <a href={link.url} className="link">
              {link.label}
            </a>
          )}
          <SubjectLink {...email} />
        </>
      )}
    </Dialog>
  );
}

const COLUMNS: ListColumn<Email>[] = [
  { name: "Subject", fills: true, cell: (email) => <EmailDialog {...email} /> },
  { name: "To", secondary: true, cell: ({ to }) => (to.length > 1 ? `${to[0]} +${to.length - 1}` : to[0]) },
  { name: "Status", cell: (email) => <EmailStatusBadge {...email} /> },
  { name: "Written", secondary: true, figures: true, cell: ({ createdAt }) => <Instant value={createdAt} /> },
];

export function EmailList({ page }: { page: Page<Email> }): ReactNode {
  useRefreshWhile(page.data.some(({ status }) => status === "queued"));
  return (
    <PagedList
      label="Emails"
      page={page}
      columns={COLUMNS}
      filters={
        <SelectFilter
          name="status"
          label="Status"
          options={optionsOf({ "": "Any status", ...EMAIL_STATUS_LABELS })}
        />
      }
      empty={
        <EmptyState
          icon={<Mail />}
          title="No mail yet"
          description="Each email appears here, with what became of it."
        />
      }
    />
  );
}
