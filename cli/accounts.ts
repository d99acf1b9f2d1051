// The commands that make an organization, or help someone into their account.
import { z } from "zod";
import { createLinkForOperator } from "@/lib/accounts/auth/account-links";
import { accountEmailField, accountSchema, linkRequestSchema } from "@/lib/accounts/auth/schemas";
import { resetSecondFactor } from "@/lib/accounts/auth/second-factor";
import {
  type Provisioned,
  provisionOrganization,
  provisionSchema,
} from "@/lib/accounts/organizations/create-organization";
import { validate } from "@/lib/core/validate";
import { randomToken } from "@/lib/platform/crypto";
import { readSettings } from "@/lib/platform/settings/settings";
import { createDemo } from "@/lib/server/demo/create-demo";
import { closingAfter, untilSignalled } from "@/lib/server/startup/closing";
import { readSettingsOfExistingData } from "@/lib/server/startup/data-folder";
import { openServices } from "@/lib/server/startup/open-services";

export interface OrgCreateFlags {
  name: string;
  email: string;
  country: string;
  json?: boolean;
}

export async function createOrganization(options: OrgCreateFlags): Promise<void> {
  const organization = validate(provisionSchema, options);
  // Ignore Ctrl-C: stopping midway would leave Postgres running and the new key never shown.
  void untilSignalled();
  await closingAfter(async (defer) => {
    const created = await provisionOrganization(await openServices(readSettings(), defer), organization);
    printProvisioned(created, options);
  });
}

function printProvisioned(created: Provisioned, { json }: { json?: boolean }): void {
  const forPeople = [
    `Organization  ${created.organizationId}`,
    `API key       ${created.apiKey}`,
    `Sign in at    ${created.signInUrl}`,
    "",
    "The key is shown only now. The link works once, within a day.",
  ];
  console.log(json ? JSON.stringify(created) : forPeople.join("\n"));
}

export interface DemoFlags {
  email?: string;
  json?: boolean;
}

export async function demo(options: DemoFlags): Promise<void> {
  const madeUpEmail = `demo-${randomToken().slice(0, 8)}@arve.example`;
  const { email } = validate(z.object({ email: accountEmailField.default(madeUpEmail) }), options);
  void untilSignalled();
  await closingAfter(async (defer) =>
    printProvisioned(await createDemo(await openServices(readSettings(), defer), email), options),
  );
}

export async function printUserLink(options: unknown): Promise<void> {
  const request = validate(linkRequestSchema, options);
  const settings = readSettingsOfExistingData();
  await closingAfter(async (defer) =>
    console.log(await createLinkForOperator(await openServices(settings, defer), request)),
  );
}

export async function resetUserSecondFactor(options: unknown): Promise<void> {
  const { email } = validate(accountSchema, options);
  const settings = readSettingsOfExistingData();
  await closingAfter(async (defer) => resetSecondFactor(await openServices(settings, defer), email));
  console.log(`${email} has no second factor now, and is signed out everywhere.`);
}
