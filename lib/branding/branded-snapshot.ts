import { type Snapshot, takeCheckedSnapshot } from "@/lib/document/snapshot";
import { prepareLogo } from "./prepare-logo";
import type { BrandedInvoice } from "./schemas";

/** A logo that comes with an invoice goes through the same checks as one that is uploaded. */
export async function takeBrandedSnapshot({ branding, ...invoice }: BrandedInvoice): Promise<Snapshot> {
  const snapshot = takeCheckedSnapshot(invoice);
  if (!branding) return snapshot;
  const logo = branding.logo === undefined ? undefined : await prepareLogo(branding.logo);
  return { ...snapshot, branding: { ...branding, logo } };
}
