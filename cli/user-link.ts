import { requireCluster } from "@/db/embedded/cluster";
import { makeAccountLink } from "@/lib/auth/request-account-link";
import { linkRequestSchema } from "@/lib/auth/schemas";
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
