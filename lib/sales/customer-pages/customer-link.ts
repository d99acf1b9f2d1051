import { and, eq, type SQL } from "drizzle-orm";
import { z } from "zod";
import { customerLinks } from "@/db/schema/getting-paid";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { type Context, within } from "@/lib/platform/context";
import { randomToken } from "@/lib/platform/crypto";
import { loadInvoice, loadIssued } from "@/lib/sales/invoices/invoice-row";

export const customerLinkSchema = z.object({
  url: z.string().nullable().meta({ description: "Whoever has it can see the invoice and its balance" }),
});

export type CustomerLink = z.output<typeof customerLinkSchema>;

function whereLink({ organizationId }: Context, invoiceId: string): SQL | undefined {
  return and(eq(customerLinks.organizationId, organizationId), eq(customerLinks.invoiceId, invoiceId));
}

export function getCustomerLink(context: Context, invoiceId: string): Promise<CustomerLink> {
  return context.transaction(async (tx) => {
    await loadInvoice(tx, context, invoiceId);
    const [link] = await tx.select().from(customerLinks).where(whereLink(context, invoiceId));
    return { url: link ? `${context.services.settings.appUrl}/view/${link.token}` : null };
  });
}

/** Makes the invoice's link, or returns the one that it already has. */
export function openCustomerLink(context: Context, invoiceId: string): Promise<CustomerLink> {
  return context.transaction(async (tx) => {
    await loadIssued(tx, context, invoiceId);
    const values = { invoiceId, organizationId: context.organizationId, token: randomToken() };
    const [made] = await tx.insert(customerLinks).values(values).onConflictDoNothing().returning();
    if (made) await recordEvent(tx, context, { action: "link.created", subjectId: invoiceId });
    return getCustomerLink(within(context, tx), invoiceId);
  });
}

export function revokeCustomerLink(context: Context, invoiceId: string): Promise<void> {
  return context.transaction(async (tx) => {
    await loadInvoice(tx, context, invoiceId);
    const [revoked] = await tx.delete(customerLinks).where(whereLink(context, invoiceId)).returning();
    if (revoked) await recordEvent(tx, context, { action: "link.revoked", subjectId: invoiceId });
  });
}
