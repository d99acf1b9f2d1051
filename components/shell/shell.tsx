"use client";

import clsx from "clsx";
import { LogOut, Menu, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Role } from "@/lib/core/roles";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { Button } from "../ui/button";
import { RoleContext } from "./can";
import { Logo } from "./logo";
import { Navigation } from "./navigation";
import { OrganizationProvider } from "./organization";
import { StaleTabNotice, useStaleTab } from "./stale-tab";
import { Switcher, type SwitcherProps } from "./switcher";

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
