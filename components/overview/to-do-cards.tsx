import { ChevronRight, Circle, CircleCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Overview } from "@/lib/books/overview/schemas";
import { formatDate, formatMoney } from "../format";
import { hrefOfSubject } from "../outbox/subject-link";
import { Badge } from "../ui/badge";
import { Card } from "../ui/card";

const STEPS = [
  {
    key: "company",
    href: "/settings",
    title: "Enter your company",
    why: "An invoice must show your address and your VAT or registration number.",
  },
  {
    key: "bankAccount",
    href: "/settings",
    title: "Add your bank account",
    why: "It is printed on each invoice, with a code that banking apps can scan.",
  },
  {
    key: "customer",
    href: "/customers",
    title: "Add a customer",
    why: "Type one in, or import them all from a spreadsheet.",
  },
  {
    key: "invoice",
    href: "/invoices/new",
    title: "Issue your first invoice",
    why: "A draft changes freely. It gets its number when you finalize it.",
  },
] as const;

export function Checklist({ done }: { done: Overview["checklist"] }): ReactNode {
  return (
    <div className="max-w-2xl">
      <Card
        title="Get started"
        description="Once you have issued an invoice, this page shows what you are owed."
      >
        <ol className="-mx-2">
          {STEPS.map(({ key, href, title, why }) => (
            <li key={key}>
              <Link href={href} className="flex items-center gap-3 rounded-lg px-2 py-3 hover:bg-page">
                {done[key] ? (
                  <CircleCheck role="img" aria-label="Done" className="size-5 shrink-0 text-good" />
                ) : (
                  <Circle className="size-5 shrink-0 text-edge" />
                )}
                <span className="flex-1">
                  <span className="block font-medium">{title}</span>
                  <span className="text-muted">{why}</span>
                </span>
                <ChevronRight className="size-4 shrink-0 text-muted" />
              </Link>
            </li>
          ))}
        </ol>
      </Card>
    </div>
  );
}

interface AttentionItem {
  id: string;
  href: string;
  badge: string;
  title: string;
  detail: string | null;
}

function listAttentionItems({ failedJobs, bounces, overdue }: Overview["attention"]): AttentionItem[] {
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
  const items = listAttentionItems(attention);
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
