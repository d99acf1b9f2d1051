"use client";

import { type ReactNode, useEffect, useLayoutEffect, useState } from "react";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { actOnlyIn, type ServerAction, settle } from "../api";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { startAfresh } from "./start-afresh";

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
    switchBack: () => settle(switchTo({ organizationId: id })).then(() => setHeardOfAnother(false)),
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
            <Button onClick={() => startAfresh()}>Go to the open one</Button>
          </div>
        </Notice>
      </div>
    </div>
  );
}
