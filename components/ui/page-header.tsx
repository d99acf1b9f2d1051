import { ChevronLeft } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";

interface PageHeaderProps {
  title: string;
  badge?: ReactNode;
  description?: ReactNode;
  back?: { href: string; label: string };
  /** The page's actions. */
  children?: ReactNode;
}

export function PageHeader({ title, badge, description, back, children }: PageHeaderProps): ReactNode {
  return (
    <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="max-w-full min-w-0">
        {back && (
          <Link
            href={back.href}
            className="-ms-1 mb-1 inline-flex items-center gap-0.5 text-muted hover:text-ink"
          >
            <ChevronLeft className="size-4" /> {back.label}
          </Link>
        )}
        <div className="flex min-h-9 flex-wrap items-center gap-x-3">
          <h1 className="min-w-0 text-2xl font-semibold tracking-tight">{title}</h1>
          {badge}
        </div>
        {description && <p className="mt-0.5 text-muted">{description}</p>}
      </div>
      {children && <div className="flex flex-wrap items-center gap-2">{children}</div>}
    </header>
  );
}
