import { isDeepStrictEqual } from "node:util";
import { onlyRow, type Queryable } from "@/db/client";
import { type CustomerRow, customers } from "@/db/schema/customers";
import { invoices } from "@/db/schema/invoices";
import { recordEvent } from "@/lib/accounts/audit/record-event";
import { loadOrganization } from "@/lib/accounts/organizations/load-organization";
import { draftSchema, type NewDraft } from "@/lib/core/document/draft";
import { asFile, type DocumentFile } from "@/lib/core/document/file";
import type { Party } from "@/lib/core/document/party";
import { checkSize, isLongDocument } from "@/lib/core/document/size";
import { keepValidBuyer, keepValidDraft, type UnfinishedDraft } from "@/lib/core/document/unfinished-draft";
import { ArveError, fieldError } from "@/lib/core/errors";
import { ID_PATTERN, newId } from "@/lib/core/ids";
import { validate } from "@/lib/core/validate";
import { whereCustomer } from "@/lib/directory/customers/customers";
import type { Context } from "@/lib/platform/context";
import { completeDraft, draftDefaults, loadParties } from "./complete-draft";
import { presentDraft } from "./get-invoice";
import { draftColumns, type DraftRow, lockDraft, requireVersion, whereInvoice } from "./invoice-row";
import type { DraftChanges, StoredInvoice } from "./schemas";

export async function createDraft(context: Context, draft: NewDraft): Promise<StoredInvoice> {
  checkSize(draft);
  return insertDraft(context, draft);
}

/** Like `createDraft` but with no limit on size, so that any stored invoice can be credited or recur. */
export function insertDraft(context: Context, { customerId, ...fields }: NewDraft): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    if (isLongDocument(fields)) context.requirePacing();
    const { buyer, customer } = await chooseBuyer(tx, context, { customerId, buyer: fields.buyer });
    if (!buyer) throw fieldError("buyer", "An invoice needs a buyer, or the customerId of one.");
    const parties = { organization: await loadOrganization(tx, context), customer };
    const defaults = draftDefaults(parties);
    const draft = {
      ...fields,
      buyer,
      locale: fields.locale ?? defaults.locale,
      currency: fields.currency ?? defaults.currency,
    };
    const completed = await completeDraft(tx, context, parties, draft);

    const values = {
      id: newId("inv"),
      organizationId: context.organizationId,
      customerId,
      status: "draft" as const,
      ...draftColumns(draft, completed.snapshot.calculation.totals),
    };
    const row = onlyRow(await tx.insert(invoices).values(values).returning()) as DraftRow;
    await recordEvent(tx, context, { action: "invoice.drafted", subjectId: row.id });
    return presentDraft(tx, context, row, completed);
  });
}

export function updateDraft(
  context: Context,
  id: string,
  { customerId, version, ...changes }: DraftChanges,
): Promise<StoredInvoice> {
  return context.transaction(async (tx) => {
    const { buyer } = await chooseBuyer(tx, context, { customerId, buyer: changes.buyer });
    const before = await lockDraft(tx, context, id);
    requireVersion(before, version);
    // Giving `buyer` ends the link to a customer.
    const linkedCustomerId = buyer || customerId === null ? (customerId ?? null) : before.customerId;
    const changed = { ...before.draft, ...changes, ...(buyer && { buyer }) };
    const parties = await loadParties(tx, context, linkedCustomerId);
    const defaults = draftDefaults(parties);
    const draft = validate(draftSchema, {
      ...changed,
      locale: changed.locale ?? defaults.locale,
      currency: changed.currency ?? defaults.currency,
    });
    checkSize(draft);
    if (isLongDocument(draft)) context.requirePacing();
    const completed = await completeDraft(tx, context, parties, draft);
    const columns = draftColumns(draft, completed.snapshot.calculation.totals);
    const isChanged =
      linkedCustomerId !== before.customerId ||
      !isDeepStrictEqual(JSON.parse(JSON.stringify(columns.draft)), before.draft);
    const saved = { ...columns, customerId: linkedCustomerId, version: before.version + Number(isChanged) };
    await tx.update(invoices).set(saved).where(whereInvoice(context, id));
    return presentDraft(tx, context, { ...before, ...saved }, completed);
  });
}

export function deleteDraft(context: Context, id: string): Promise<void> {
  return context.transaction(async (tx) => {
    const { buyer } = await lockDraft(tx, context, id);
    await tx.delete(invoices).where(whereInvoice(context, id));
    await recordEvent(tx, context, {
      action: "invoice.deleted",
      subjectId: id,
      details: { buyer: buyer.name },
    });
  });
}

/** Renders a draft that is still being typed, as the organization would issue it, and stores nothing. */
export async function previewDraft(
  context: Context,
  { customerId, buyer: typedBuyer, ...typed }: UnfinishedDraft,
): Promise<DocumentFile> {
  const { snapshot } = await context.transaction(async (tx) => {
    const organization = await loadOrganization(tx, context);
    const { customer } = await chooseBuyer(tx, context, { customerId });
    const buyer = customer?.party ?? keepValidBuyer(typedBuyer, organization.seller.address.country);
    const draft = keepValidDraft(typed, { buyer, ...draftDefaults({ organization, customer }) });
    checkSize(draft);
    if (isLongDocument(draft)) context.requirePacing();
    return completeDraft(tx, context, { organization, customer }, draft);
  });
  const bytes = await context.services.renderer.renderInvoice(context.organizationId, snapshot);
  return asFile(bytes, null, "pdf");
}

/**
 * The buyer that a request gives, or its customer's details. The customer is locked, so that a change to it
 * cannot miss this draft. Call this before locking the draft: `updateCustomer` locks in that order too.
 */
export async function chooseBuyer(
  tx: Queryable,
  context: Context,
  { customerId, buyer }: { customerId?: string | null; buyer?: Party | null },
): Promise<{ buyer?: Party; customer?: CustomerRow }> {
  if (customerId && buyer) throw fieldError("buyer", "Give customerId or buyer, not both.");
  if (!customerId) return { buyer: buyer ?? undefined };

  const [customer] = ID_PATTERN.test(customerId)
    ? await tx.select().from(customers).where(whereCustomer(context, customerId)).for("share")
    : [];
  if (customer) return { buyer: customer.party, customer };
  const message = "There is no such customer.";
  throw new ArveError("not_found", message, { fields: [{ path: "customerId", message }] });
}
