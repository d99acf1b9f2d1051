"use client";

import { Check, ChevronsUpDown, Plus } from "lucide-react";
import Link from "next/link";
import { DropdownMenu } from "radix-ui";
import { type ReactNode, useEffect, useLayoutEffect, useState } from "react";
import type { OwnOrganization } from "@/lib/accounts/members/schemas";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { actOnlyIn, loadFreshPage, type ServerAction, unwrapAction } from "../api";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { useTask } from "../ui/use-task";
import { ROLE_NAMES } from "./can";
import { useOrganization } from "./organization";

export interface SwitcherProps {
  organizations: OwnOrganization[];
  mayAdd: boolean;
  switchTo: ServerAction;
}

const ITEM =
  "flex cursor-pointer items-center gap-2 rounded-md px-2.5 py-2 outline-none data-highlighted:bg-sunken";

export function Switcher({ organizations, mayAdd, switchTo }: SwitcherProps): ReactNode {
  const open = useOrganization();
  const task = useTask({ refresh: false });

  function choose(event: Event, organizationId: string): void {
    if (organizationId === open.id) return;
    // The menu stays, to show a refusal.
    event.preventDefault();
    task.run(() => unwrapAction(switchTo({ organizationId })).then(() => loadFreshPage()));
  }
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger
        title="Switch organization"
        className="-ms-1 flex h-9 min-w-0 flex-1 items-center gap-1 rounded-md px-1.5 font-semibold hover:bg-sunken"
      >
        <span className="truncate">{open.seller.name}</span>
        <ChevronsUpDown className="size-4 shrink-0 text-muted lg:ms-auto" />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align="start"
          sideOffset={4}
          collisionPadding={8}
          className="popup max-h-(--radix-dropdown-menu-content-available-height) w-72 overflow-y-auto"
        >
          <DropdownMenu.RadioGroup value={open.id}>
            {organizations.map(({ id, name, role }) => (
              <DropdownMenu.RadioItem
                key={id}
                value={id}
                className={ITEM}
                onSelect={(event) => choose(event, id)}
              >
                <span className="size-4 shrink-0">{id === open.id && <Check className="size-4" />}</span>
                <span className="flex-1 truncate">{name}</span>
                <span className="text-xs text-muted">{ROLE_NAMES[role]}</span>
              </DropdownMenu.RadioItem>
            ))}
          </DropdownMenu.RadioGroup>
          {task.error && (
            <p role="alert" className="px-2.5 py-2 text-xs text-danger">
              {task.error.message}
            </p>
          )}
          {mayAdd && <DropdownMenu.Separator className="my-1 border-t" />}
          {mayAdd && (
            <DropdownMenu.Item asChild className={ITEM}>
              <Link href="/new-organization" prefetch={false}>
                <Plus className="size-4" /> New organization
              </Link>
            </DropdownMenu.Item>
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface StaleTab {
  name: string;
  switchBack(): Promise<void>;
}

/**
 * All tabs share one session, and so one open organization. A tab stays with the one that it was loaded for,
 * and the server refuses its requests while another is open. This finds that out before more is typed.
 */
export function useStaleTab(latest: Organization, switchTo: ServerAction): StaleTab | undefined {
  const [{ id, seller }] = useState(latest);
  const [heardOfAnother, setHeardOfAnother] = useState(false);
  useLayoutEffect(() => actOnlyIn(id), [id]);

  useEffect(() => {
    const tabs = new BroadcastChannel("open organization");
    tabs.onmessage = ({ data }) => setHeardOfAnother(data !== id);
    if (!heardOfAnother) tabs.postMessage(id);
    return () => tabs.close();
  }, [id, heardOfAnother]);

  if (!heardOfAnother && latest.id === id) return undefined;
  return {
    name: seller.name,
    switchBack: () => unwrapAction(switchTo({ organizationId: id })).then(() => setHeardOfAnother(false)),
  };
}

export function StaleTabNotice({ name, switchBack }: StaleTab): ReactNode {
  return (
    <div className="pointer-events-auto fixed inset-0 z-50 grid place-items-center bg-shade p-3">
      <div className="popup max-w-md">
        <Notice tone="warning">
          <p>
            This page is for {name}, but another organization is open now. Switch back to go on with what you
            were doing.
          </p>
          <div className="flex flex-wrap gap-2">
            <ActionButton variant="primary" action={switchBack}>
              Switch back
            </ActionButton>
            <Button onClick={() => loadFreshPage()}>Go to the open one</Button>
          </div>
        </Notice>
      </div>
    </div>
  );
}
