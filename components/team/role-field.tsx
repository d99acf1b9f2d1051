"use client";

import type { ReactNode } from "react";
import { type Role, ROLES } from "@/lib/core/roles";
import { SelectField } from "../form/choice-fields";
import { ROLE_NAMES, useCan } from "../shell/can";

const MEANINGS: Record<Role, string> = {
  owner: "Does all that an admin does, appoints owners and can download all the data.",
  admin: "Does all that a member does, and manages the settings, the API keys and the team.",
  member: "Writes, issues and sends invoices, and records payments.",
  accountant: "Sees everything and takes reports and exports, but changes nothing.",
};

export function RoleField({ chosen }: { chosen: Role }): ReactNode {
  const appointsOwners = useCan("own");
  const roles = ROLES.filter((role) => role !== "owner" || appointsOwners);
  const options = roles.map((value) => ({ value, label: ROLE_NAMES[value] }));
  return <SelectField path="role" label="Role" options={options} hint={MEANINGS[chosen]} />;
}
