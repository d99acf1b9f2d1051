import type { Context } from "@/lib/platform/context";
import { asFile, type DocumentFile } from "@/lib/core/document/file";
import { checkSize, isLongDocument } from "@/lib/core/document/size";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { keepValidBuyer, keepValidDraft, type UnfinishedDraft } from "@/lib/core/document/unfinished-draft";
import { chooseBuyer } from "./choose-buyer";
import { completeDraft } from "../complete-draft";
import { draftDefaults } from "./draft-defaults";

/** Renders a draft that is still being typed, as the organization would issue it, and stores nothing. */
export async function previewDraft(
  context: Context,
  { customerId, buyer: typedBuyer, ...typed }: UnfinishedDraft,
): Promise<DocumentFile> {
  const { snapshot } = await context.transaction(async (tx) => {
    const organization = await loadOrganization(tx, context);
    const buyer =
      (await chooseBuyer(tx, context, { customerId })) ??
      keepValidBuyer(typedBuyer, organization.seller.address.country);
    const draft = keepValidDraft(typed, { buyer, ...(await draftDefaults(tx, context, customerId)) });
    checkSize(draft);
    if (isLongDocument(draft)) context.requirePacing();
    return completeDraft(tx, context, organization, { draft, customerId: customerId ?? null });
  });
  const bytes = await context.services.renderer.renderInvoice(context.organizationId, snapshot);
  return asFile(bytes, null, "pdf");
}
