import { requireCluster } from "@/db/embedded/cluster";
import { makeAccountLink } from "@/lib/accounts/auth/request-account-link";
import { accountSchema, linkRequestSchema } from "@/lib/accounts/auth/schemas";
import { resetSecondFactor } from "@/lib/accounts/auth/second-factor";
import { readSettings } from "@/lib/platform/settings/settings";
import { validate } from "@/lib/core/validate";
import { closingAfter, openServices } from "@/lib/server/startup/open-services";

export async function printUserLink(options: unknown): Promise<void> {
  const request = validate(linkRequestSchema, options);
  const settings = readSettings();
  if (!settings.databaseUrl) requireCluster(settings.dataDir);
  await closingAfter(async (defer) =>
    console.log(await makeAccountLink(await openServices(settings, defer), request)),
  );
}

export async function resetUserSecondFactor(options: unknown): Promise<void> {
  const { email } = validate(accountSchema, options);
  await closingAfter(async (defer) => resetSecondFactor(await openServices(readSettings(), defer), email));
  console.log(`${email} has no second factor now, and is signed out everywhere.`);
}
