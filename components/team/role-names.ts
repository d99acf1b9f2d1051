import type { Role } from "@/lib/core/roles";

export const ROLE_NAMES: Record<Role, string> = {
  owner: "Owner",
  admin: "Admin",
  member: "Member",
  accountant: "Accountant",
};
