"use client";

import { createContext, type ReactNode, use } from "react";
import { can, type Permission, type Role } from "@/lib/members/roles";

export const RoleContext = createContext<Role>("accountant");

export function useCan(permission: Permission): boolean {
  return can(use(RoleContext), permission);
}

/** Hides what the server would refuse this person. */
export function Can({ do: permission, children }: { do: Permission; children: ReactNode }): ReactNode {
  return useCan(permission) ? children : null;
}
