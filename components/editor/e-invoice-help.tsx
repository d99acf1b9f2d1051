"use client";

import { type ReactNode, useCallback, useEffect, useEffectEvent } from "react";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import type { Customer } from "@/lib/directory/customers/schemas";
import { api } from "../api";
import { EInvoiceNeeds } from "../invoice-page/faults";
import { useOrganization } from "../shell/organization";
import { useLoaded } from "../ui/use-loaded";
import { customerAsParty, type DraftValues } from "./draft-values";

const PAUSE_MS = 300;

/** The company and the customer are edited in another tab, so they are reloaded when this one regains focus. */
function useParties(
  customerId: string | null,
): { organization: Organization; customer?: Customer } | undefined {
  const known = useOrganization();
  const { value, loading, retry } = useLoaded(
    useCallback(async () => {
      const [organization, customer] = await Promise.all([
        api<Organization>("GET", "/organization"),
        customerId ? api<Customer>("GET", `/customers/${customerId}`) : undefined,
      ]);
      return { organization, customer };
    }, [customerId]),
  );
  const readAgain = useEffectEvent(() => loading || retry());
  useEffect(() => {
    const listener = (): void => void readAgain();
    addEventListener("focus", listener);
    return () => removeEventListener("focus", listener);
  }, []);
  if (value && (value.customer?.id ?? null) === customerId) return value;
  return customerId ? undefined : { organization: known };
}

/** Says, while a draft is typed, what its e-invoice still needs. */
export function EInvoiceHelp({ values }: { values: DraftValues }): ReactNode {
  const { organization, customer } = useParties(values.customerId) ?? {};
  const { value: needs } = useLoaded(
    useCallback(async () => {
      if (!organization || !values.buyer) return undefined;
      const { findEInvoiceFaults } = await import("./e-invoice-faults");
      const format = customer?.eInvoiceFormat ?? null;
      const buyer = customer ? customerAsParty(customer) : values.buyer;
      const faults = findEInvoiceFaults({ ...values, buyer }, format ?? "cii", organization);
      return faults && { format, faults };
    }, [values, organization, customer]),
    PAUSE_MS,
  );
  return needs && <EInvoiceNeeds {...needs} place={{ customerId: values.customerId }} />;
}
