import { ArveError } from "@/lib/core/errors";
import { can, type Permission, type Standing, WHO_MAY } from "@/lib/core/roles";

export function requirePermission(standing: Standing, permission: Permission): void {
  if (can(standing, permission)) return;
  const reason =
    standing === "read-only" && permission !== "own"
      ? "This API key is read-only."
      : `Only ${WHO_MAY[permission]} can do this.`;
  throw new ArveError("forbidden", reason);
}
