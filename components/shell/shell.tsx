"use client";

import clsx from "clsx";
import {
  ChartColumn,
  FileDown,
  FileText,
  House,
  LogOut,
  Menu,
  Package,
  Repeat,
  Send,
  Settings,
  Users,
  X,
} from "lucide-react";
import Link from "next/link";
import { usePathname } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import type { Role } from "@/lib/core/roles";
import { Button } from "../ui/button";
import { RoleContext } from "./can";
import { Logo } from "./logo";
import { OrganizationProvider } from "./organization";
import { StaleTabNotice, Switcher, type SwitcherProps, useStaleTab } from "./switcher";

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

function Navigation({ onNavigate }: { onNavigate(): void }): ReactNode {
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

interface ShellProps {
  user: { name: string; email: string };
  role: Role;
  organization: Organization;
  switcher: SwitcherProps;
  signOut(): Promise<void>;
  children: ReactNode;
}

export function Shell({ user, role, organization, switcher, signOut, children }: ShellProps): ReactNode {
  const [menuOpen, setMenuOpen] = useState(false);
  const stale = useStaleTab(organization, switcher.switchTo);
  return (
    <OrganizationProvider value={organization}>
      <a href="#main" className="fixed start-2 -top-20 popup px-3 py-2 link focus:top-2">
        Skip to the content
      </a>
      {stale && <StaleTabNotice {...stale} />}
      <aside
        inert={Boolean(stale)}
        className="flex flex-col gap-4 border-b bg-surface p-3 lg:fixed lg:inset-y-0 lg:w-56 lg:border-e lg:border-b-0"
      >
        <div className="flex min-h-9 items-center gap-2.5 ps-1.5">
          <Logo />
          <Switcher {...switcher} />
          <Button
            variant="quiet"
            aria-label="Menu"
            aria-expanded={menuOpen}
            icon={menuOpen ? <X /> : <Menu />}
            className="lg:hidden"
            onClick={() => setMenuOpen(!menuOpen)}
          />
        </div>
        <div className={clsx("flex-1 flex-col justify-between gap-4 lg:flex", menuOpen ? "flex" : "hidden")}>
          <Navigation onNavigate={() => setMenuOpen(false)} />
          <form action={signOut} className="flex items-center gap-1 border-t ps-2.5 pt-3">
            <div className="min-w-0 flex-1">
              <p className="truncate font-medium">{user.name}</p>
              <p className="truncate text-xs text-muted">{user.email}</p>
            </div>
            <Button type="submit" variant="quiet" aria-label="Sign out" icon={<LogOut />} />
          </form>
        </div>
      </aside>
      <main id="main" inert={Boolean(stale)} className="lg:ps-56">
        <div className="mx-auto grid max-w-7xl grid-cols-1 gap-6 px-3 py-6 sm:p-8">
          <RoleContext value={role}>{children}</RoleContext>
        </div>
      </main>
    </OrganizationProvider>
  );
}
