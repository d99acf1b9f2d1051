import Link from "next/link";
import type { ReactNode } from "react";
import type { Overview } from "@/lib/books/overview/schemas";
import { formatDate, formatMoney } from "../format";
import { hrefOfSubject } from "../outbox/subject-link";
import { Badge } from "../ui/badge";
import { Card } from "../ui/card";

interface Item {
  id: string;
  href: string;
  badge: string;
  title: string;
  detail: string | null;
}

function itemsOf({ failedJobs, bounces, overdue }: Overview["attention"]): Item[] {
  return [
    ...failedJobs.map(({ id, title, cause }) => ({
      id,
      href: "/outbox/jobs",
      badge: "Failed",
      title,
      detail: cause,
    })),
    ...bounces.map(({ id, subjectId, to, cause }) => ({
      id,
      href: hrefOfSubject(subjectId) ?? "/outbox",
      badge: "Bounced",
      title: to.join(", "),
      detail: cause,
    })),
    ...overdue.map(({ id, buyer, balance, currency, dueDate }) => ({
      id,
      href: `/invoices/${id}`,
      badge: "Overdue",
      title: buyer.name,
      detail: balance && dueDate ? `${formatMoney(balance, currency)} since ${formatDate(dueDate)}` : null,
    })),
  ];
}

export function Attention({ attention }: Pick<Overview, "attention">): ReactNode {
  const items = itemsOf(attention);
  if (items.length === 0)
    return <Card title="Needs attention" description="Nothing is overdue, has bounced or has failed." />;
  return (
    <Card title="Needs attention">
      <ul className="-m-2">
        {items.map(({ id, href, badge, title, detail }) => (
          <li key={id}>
            <Link
              href={href}
              prefetch={false}
              className="flex items-center gap-3 rounded-lg p-2 hover:bg-page"
            >
              <span className="min-w-0 flex-1 *:block *:truncate">
                <span className="font-medium">{title}</span>
                <span className="text-xs text-muted">{detail}</span>
              </span>
              <Badge tone="danger">{badge}</Badge>
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
