"use client";

import { ChartColumn, FileDown, FileText, House, Package, Repeat, Send, Settings, Users } from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

const SECTIONS = [
  { href: "/", label: "Overview", Icon: House },
  { href: "/invoices", label: "Invoices", Icon: FileText },
  { href: "/recurring", label: "Recurring", Icon: Repeat },
  { href: "/customers", label: "Customers", Icon: Users },
  { href: "/products", label: "Products", Icon: Package },
  { href: "/reports", label: "Reports", Icon: ChartColumn },
  { href: "/exports", label: "Exports", Icon: FileDown },
  { href: "/outbox", label: "Outbox", Icon: Send },
  { href: "/settings", label: "Settings", Icon: Settings },
];

export function Navigation({ onNavigate }: { onNavigate(): void }): ReactNode {
  const section = `/${usePathname().split("/")[1]}`;
  return (
    <nav aria-label="Main" className="grid gap-0.5">
      {SECTIONS.map(({ href, label, Icon }) => (
        <Link
          key={href}
          href={href}
          onClick={onNavigate}
          aria-current={section === href ? "page" : undefined}
          className="flex items-center gap-2.5 rounded-md px-2.5 py-2 font-medium text-muted hover:bg-sunken hover:text-ink aria-[current]:bg-accent-soft aria-[current]:text-accent"
        >
          <Icon className="size-4" /> {label}
        </Link>
      ))}
    </nav>
  );
}
