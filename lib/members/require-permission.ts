import { ArveError } from "@/lib/errors";
import { can, type Permission, type Standing } from "./roles";

const WHO_MAY: Record<Permission, string> = {
  read: "a member",
  write: "an owner, an admin or a member",
  manage: "an owner or an admin",
  own: "an owner",
};

export function requirePermission(standing: Standing, permission: Permission): void {
  if (can(standing, permission)) return;
  const reason =
    standing === "read-only" && permission !== "own"
      ? "This API key is read-only."
      : `Only ${WHO_MAY[permission]} can do this.`;
  throw new ArveError("forbidden", reason);
}
