import { eq } from "drizzle-orm";
import { customerLinks } from "@/db/schema/getting-paid";
import { organizations } from "@/db/schema/organizations";
import type { DocumentFile } from "@/lib/core/document/file";
import type { XmlFormat } from "@/lib/core/einvoice/formats";
import { ArveError, notFound } from "@/lib/core/errors";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import type { Services } from "@/lib/platform/services";
import { getInvoice } from "@/lib/sales/invoices/get-invoice";
import { getInvoicePdf, getInvoiceXml } from "@/lib/sales/invoices/invoice-files";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";

export interface CustomerPage {
  invoice: StoredInvoice;
  xmlFormat: XmlFormat | undefined;
}

async function followLink(
  services: Services,
  token: string,
): Promise<{ context: Context; invoiceId: string } | undefined> {
  if (!/^[0-9a-f]{64}$/.test(token)) return undefined;
  const { organizationId, invoiceId } = customerLinks;
  const [link] = await services.db
    .select({ organizationId, invoiceId, suspendedAt: organizations.suspendedAt })
    .from(customerLinks)
    .innerJoin(organizations, eq(organizations.id, organizationId))
    .where(eq(customerLinks.token, token));
  // The page says where to pay, and the organization may be suspended for fraud. Customers are not told why.
  if (link?.suspendedAt)
    throw new ArveError(
      "organization_suspended",
      "This invoice is not available at the moment. Ask its sender.",
    );
  return link && { context: contextFor(services, link.organizationId, SYSTEM), invoiceId: link.invoiceId };
}

/** The customer's own format, or else the most widely read one that can express the invoice. */
function offeredXmlFormat({ eInvoice }: StoredInvoice): XmlFormat | undefined {
  return eInvoice.format ?? (["ubl", "cii"] as const).find((format) => eInvoice.faults[format].length === 0);
}

export async function getCustomerPage(services: Services, token: string): Promise<CustomerPage | undefined> {
  const link = await followLink(services, token);
  const invoice = link && (await getInvoice(link.context, link.invoiceId));
  return invoice && { invoice, xmlFormat: offeredXmlFormat(invoice) };
}

export async function getCustomerFile(
  services: Services,
  token: string,
  kind: string,
): Promise<DocumentFile> {
  const link = await followLink(services, token);
  if (link && kind === "pdf") return getInvoicePdf(link.context, link.invoiceId);
  const format = link && kind === "xml" && offeredXmlFormat(await getInvoice(link.context, link.invoiceId));
  if (!link || !format) throw notFound("file");
  return getInvoiceXml(link.context, link.invoiceId, format);
}
