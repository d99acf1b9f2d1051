import { randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { afterAll, beforeEach } from "vitest";
import { openServices } from "@/lib/server/startup/open-services";
import { authenticateApiKey } from "@/lib/accounts/api-keys/authenticate-api-key";
import { readSettings } from "@/lib/platform/settings/settings";
import { createDraft } from "@/lib/sales/invoices/drafts";
import { finalizeInvoice } from "@/lib/sales/invoices/finalize-invoice";
import { newDraftSchema } from "@/lib/core/document/draft";
import { provisionOrganization } from "@/lib/accounts/organizations/create-organization";
import { organizationChangesSchema } from "@/lib/accounts/organizations/schemas";
import { updateOrganization } from "@/lib/sales/organization-settings";
import { validate } from "@/lib/core/validate";
import { scratchFolder } from "./arve-process";
import { createDatabase } from "./database";
import { buyer, line, payment, seller } from "./sample-invoice";

/** The real parts on a database of the test file's own, with a clock that a test can set. */
export async function openTestServices(environment = {}) {
  const DATA_DIR = environment.DATA_DIR ?? scratchFolder();
  const settings = readSettings({
    DATA_DIR,
    DATABASE_URL: await createDatabase(),
    LOG_LEVEL: "silent",
    ...environment,
  });
  const closings = [];
  const services = await openServices(settings, (close) => closings.unshift(close));
  const setClock = (instant) => (services.now = () => new Date(instant));
  beforeEach(() => void setClock("2026-03-05T10:00:00Z"));
  afterAll(async () => {
    for (const close of closings) await close();
    rmSync(DATA_DIR, { recursive: true });
  });
  return Object.assign(services, { setClock });
}

export function configure(context, changes) {
  return updateOrganization(context, validate(organizationChangesSchema, changes));
}

/** A Finnish company that is ready to issue invoices. */
export async function newOrganization(services, changes = {}) {
  const owner = { name: seller.name, email: `${randomUUID()}@example.com`, country: "FI" };
  const context = await authenticateApiKey(services, (await provisionOrganization(services, owner)).apiKey);
  await configure(context, { seller, payment, ...changes });
  return context;
}

export function draft(context, fields = {}) {
  const party = fields.customerId ? {} : { buyer };
  return createDraft(context, validate(newDraftSchema, { ...party, lines: [line()], ...fields }));
}

export async function issue(context, fields) {
  return finalizeInvoice(context, (await draft(context, fields)).id);
}
