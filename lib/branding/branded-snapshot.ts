import type { InvoiceFile } from "@/lib/document/invoice-file";
import type { Snapshot } from "@/lib/document/snapshot";
import { prepareLogo } from "./prepare-logo";

/** A logo that comes with an invoice goes through the same checks as one that is uploaded. */
export async function brandedSnapshot({ snapshot, branding }: InvoiceFile): Promise<Snapshot> {
  if (!branding) return snapshot;
  const logo = branding.logo === undefined ? undefined : await prepareLogo(branding.logo);
  return { ...snapshot, branding: { ...branding, logo } };
}
