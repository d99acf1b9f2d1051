import { requireCluster } from "@/db/embedded/cluster";
import { makeAccountLink } from "@/lib/auth/request-account-link";
import { accountSchema, linkRequestSchema } from "@/lib/auth/schemas";
import { resetSecondFactor } from "@/lib/auth/second-factor";
import { readSettings } from "@/lib/config/settings";
import { validate } from "@/lib/validate";
import { closingAfter, openServices } from "./open-services";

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
