import { readSettings } from "@/lib/platform/settings/settings";
import {
  type Provisioned,
  provisionOrganization,
  provisionSchema,
} from "@/lib/accounts/organizations/create-organization";
import { validate } from "@/lib/core/validate";
import { closingAfter, openServices } from "@/lib/server/startup/open-services";
import { untilSignalled } from "./signals";

export interface CreateOrganizationOptions {
  name: string;
  email: string;
  country: string;
  json?: boolean;
}

export async function createOrganization(options: CreateOrganizationOptions): Promise<void> {
  const organization = validate(provisionSchema, options);
  // It takes a moment, and dying midway would leave Postgres running and the key unseen.
  void untilSignalled();
  await closingAfter(async (defer) => {
    const created = await provisionOrganization(await openServices(readSettings(), defer), organization);
    printProvisioned(created, options);
  });
}

export function printProvisioned(created: Provisioned, { json }: { json?: boolean }): void {
  const forPeople = [
    `Organization  ${created.organizationId}`,
    `API key       ${created.apiKey}`,
    `Sign in at    ${created.signInUrl}`,
    "",
    "The key is shown only now. The link works once, within a day.",
  ];
  console.log(json ? JSON.stringify(created) : forPeople.join("\n"));
}
