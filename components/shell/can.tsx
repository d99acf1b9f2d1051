"use client";

import { Lock } from "lucide-react";
import { createContext, type ReactNode, use } from "react";
import { can, type Permission, type Role, WHO_MAY } from "@/lib/core/roles";
import { EmptyState } from "../ui/empty-state";
import { Notice } from "../ui/notice";
import { useOrganization } from "./organization";

interface CanProps {
  do: Permission;
  children: ReactNode;
}

export const RoleContext = createContext<Role>("accountant");

export function useRoleAllows(permission: Permission): boolean {
  return can(use(RoleContext), permission);
}

/** Nobody writes in an organization that is suspended or closed. Its managers can still take access away. */
export function useCan(permission: Permission): boolean {
  const isActive = useOrganization().status === "active";
  return useRoleAllows(permission) && (isActive || permission !== "write");
}

/** Hides what the server would refuse this person. */
export function Can({ do: permission, children }: CanProps): ReactNode {
  return useCan(permission) ? children : null;
}

/** Hides a change to the keys or the team that a suspended or closed organization would refuse. */
export function WhileActive({ children }: { children: ReactNode }): ReactNode {
  return useOrganization().status === "active" ? children : null;
}

/** Shows a form's values to someone who may not change them. */
export function ReadOnlyUnlessCan({ do: permission, children }: CanProps): ReactNode {
  const isActive = useOrganization().status === "active";
  if (useCan(permission) && isActive) return children;
  return (
    <fieldset disabled className="grid min-w-0 grid-cols-1 gap-4 [&_button]:hidden">
      {isActive && <Notice tone="neutral">Only {WHO_MAY[permission]} can change this.</Notice>}
      {children}
    </fieldset>
  );
}

/** In place of a whole page. */
export function NotAllowed({ needs }: { needs: Permission }): ReactNode {
  const { status } = useOrganization();
  if (useRoleAllows(needs))
    return (
      <EmptyState
        icon={<Lock />}
        title="Nothing can be changed"
        description={`This organization is ${status}.`}
      />
    );
  return (
    <EmptyState
      icon={<Lock />}
      title="Your role does not allow this"
      description={`Only ${WHO_MAY[needs]} can open this page.`}
    />
  );
}

export const ROLE_NAMES: Record<Role, string> = {
  owner: "Owner",
  admin: "Admin",
  member: "Member",
  accountant: "Accountant",
};
