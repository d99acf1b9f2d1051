"use client";

import { createContext, type ReactNode, use } from "react";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { formatInstant } from "../format";

const OrganizationContext = createContext<Organization | undefined>(undefined);

export function OrganizationProvider(props: { value: Organization; children: ReactNode }): ReactNode {
  return <OrganizationContext {...props} />;
}

export function useOrganization(): Organization {
  const organization = use(OrganizationContext);
  if (!organization) throw new Error("This must be inside the dashboard's Shell.");
  return organization;
}

/** An instant, on the organization's clock. */
export function Instant({ value }: { value: string }): ReactNode {
  return <time dateTime={value}>{formatInstant(value, useOrganization().timeZone)}</time>;
}
