import { ArveError } from "./errors";

/** From the least that someone may do to the most. Each includes those before it. */
const PERMISSIONS = ["read", "write", "manage", "own"] as const;

/**
 * - `read`: see everything, and ask for files that are made from it.
 * - `write`: change documents, customers, products and payments.
 * - `manage`: change the settings, the API keys and the team.
 * - `own`: appoint owners, and download all of the organization's data.
 */
export type Permission = (typeof PERMISSIONS)[number];

export const ROLES = ["owner", "admin", "member", "accountant"] as const;
export const KEY_ACCESSES = ["read-write", "read-only"] as const;

export type Role = (typeof ROLES)[number];
export type KeyAccess = (typeof KEY_ACCESSES)[number];

/** A member's role, or an API key's access. */
export type Standing = Role | KeyAccess;

const HIGHEST_PERMISSION: Record<Standing, Permission> = {
  owner: "own",
  admin: "manage",
  member: "write",
  accountant: "read",
  "read-write": "manage",
  "read-only": "read",
};

export function can(standing: Standing, permission: Permission): boolean {
  return PERMISSIONS.indexOf(permission) <= PERMISSIONS.indexOf(HIGHEST_PERMISSION[standing]);
}

/** The permission needed to give someone this role, or to take it from them. */
export function permissionOver(role: Role): Permission {
  return role === "owner" ? "own" : "manage";
}

export const WHO_MAY: Record<Permission, string> = {
  read: "the team",
  write: "an owner, an admin or a member",
  manage: "an owner or an admin",
  own: "an owner",
};

export const AS_ROLE: Record<Role, string> = {
  owner: "as an owner",
  admin: "as an admin",
  member: "as a member",
  accountant: "as an accountant, with read-only access",
};

export function requirePermission(standing: Standing, permission: Permission): void {
  if (can(standing, permission)) return;
  const reason =
    standing === "read-only" && permission !== "own"
      ? "This API key is read-only."
      : `Only ${WHO_MAY[permission]} can do this.`;
  throw new ArveError("forbidden", reason);
}
