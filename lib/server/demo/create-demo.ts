import { eq } from "drizzle-orm";
import { organizations } from "@/db/schema/organizations";
import { addDays, dateIn } from "@/lib/core/calendar";
import { type Context, contextFor, SYSTEM } from "@/lib/platform/context";
import { draftCreditNote } from "@/lib/sales/credit-notes/draft-credit-note";
import { createCustomer } from "@/lib/directory/customers/customers";
import { newCustomerSchema } from "@/lib/directory/customers/schemas";
import { decimal } from "@/lib/core/document/decimal";
import { Money } from "@/lib/core/document/money";
import { createDraft } from "@/lib/sales/invoices/drafts";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { newDraftSchema } from "@/lib/core/document/draft";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { type Provisioned, provisionOrganization } from "@/lib/accounts/organizations/create-organization";
import { organizationChangesSchema } from "@/lib/accounts/organizations/schemas";
import { updateOrganization } from "@/lib/sales/organization-settings";
import { recordPayment } from "@/lib/sales/payments/payments";
import { createRecurring } from "@/lib/sales/recurring/recurring-invoices";
import type { Services } from "@/lib/platform/services";
import { validate } from "@/lib/core/validate";
import { DEMO_COMPANY, DEMO_CUSTOMERS } from "./sample-data";

const INVOICES = 90;
const DAYS_APART = 4;
const DRAFTS = 2;

type ContextOn = (day: string) => Context;

function draftNth(context: Context, customerIds: string[], index: number): Promise<StoredInvoice> {
  const which = (index * 3) % DEMO_CUSTOMERS.length;
  const { services = [], vat } = DEMO_CUSTOMERS[which] ?? {};
  const lines = services.slice(0, 1 + (index % 3)).map((description, place) => ({
    description,
    quantity: String(3 + ((index * 7 + place * 5) % 14) + Math.floor(index / 10)),
    unit: "HUR",
    unitPrice: ["95.00", "82.50", "110.00"][place],
    vat,
  }));
  const notes = "*Sample data. This is not a real invoice.*";
  return createDraft(context, validate(newDraftSchema, { customerId: customerIds[which], lines, notes }));
}

/** Most are paid in a few weeks. A few are credited, paid by half or forgotten, so that every status shows. */
async function payOrCreditNth(
  contextOn: ContextOn,
  invoice: StoredInvoice,
  index: number,
  issued: string,
  today: string,
): Promise<void> {
  const day = addDays(issued, 6 + ((index * 5) % 17));
  if (day > today || (index > INVOICES / 2 && index % 13 === 0)) return;
  if (index % 29 === 7) {
    await finalizeInvoice(contextOn(day), (await draftCreditNote(contextOn(day), invoice.id, {})).id);
    return;
  }
  const money = new Money(invoice.currency);
  const amount = money.write(
    money.percentOf(decimal(invoice.totals.amountDue), index % 41 === 40 ? "50" : "100"),
  );
  await recordPayment(contextOn(day), invoice.id, { amount });
}

/** A year of trade in an organization of its own, made by the ordinary use cases with the clock turned back. */
export async function createDemo(services: Services, email: string): Promise<Provisioned> {
  const provisioned = await provisionOrganization(services, {
    name: DEMO_COMPANY.seller.name,
    email,
    country: "FI",
  });
  const { organizationId } = provisioned;
  await services.db.update(organizations).set({ isDemo: true }).where(eq(organizations.id, organizationId));
  const contextOn: ContextOn = (day) =>
    contextFor({ ...services, now: () => new Date(`${day}T09:00:00Z`) }, organizationId, SYSTEM);
  const today = dateIn("Europe/Helsinki", services.now());
  const context = contextFor(services, organizationId, SYSTEM);

  await updateOrganization(context, validate(organizationChangesSchema, DEMO_COMPANY));
  const customerIds: string[] = [];
  for (const { details } of DEMO_CUSTOMERS)
    customerIds.push((await createCustomer(context, validate(newCustomerSchema, details))).id);

  for (let index = 0; index < INVOICES + DRAFTS; index++) {
    const day = addDays(today, Math.min(index - INVOICES, 0) * DAYS_APART);
    const { id } = await draftNth(contextOn(day), customerIds, index);
    if (index < INVOICES)
      await payOrCreditNth(contextOn, await finalizeInvoice(contextOn(day), id), index, day, today);
    if (index === INVOICES - 1)
      await createRecurring(context, {
        invoiceId: id,
        interval: "month",
        startDate: addDays(day, 30),
        action: "draft",
      });
  }
  return provisioned;
}
