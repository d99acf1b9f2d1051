import { connect, disconnect } from "@/db/client";
import { migrate } from "@/db/migrate";
import { KeyGuard } from "@/lib/accounts/api-keys/authenticate-api-key";
import { LogoReader } from "@/lib/accounts/branding/logo-reader";
import { fairShareOf } from "@/lib/core/turns";
import { UploadReader } from "@/lib/platform/files/upload/upload-reader";
import { createLogger } from "@/lib/platform/log";
import type { Mailer } from "@/lib/platform/mail/mailer";
import { Pacer } from "@/lib/platform/pacer";
import { RequestLimiter } from "@/lib/platform/rate-limit";
import type { Services } from "@/lib/platform/services";
import { storedSecret } from "@/lib/platform/settings/secrets";
import type { Settings } from "@/lib/platform/settings/settings";
import { JOBS } from "@/lib/server/all-jobs";
import type { Defer } from "./closing";
import { checkDataFolder, type DataCheckOptions, openDatabaseServer } from "./data-folder";
import { openRenderer } from "./open-renderer";
import { openStorage } from "./open-storage";

/** Chooses each part from the settings, and migrates the database. */
export async function openServices(
  settings: Settings,
  defer: Defer,
  options: DataCheckOptions = {},
): Promise<Services> {
  const existingUrl = await checkDataFolder(settings, defer, options);
  const authSecret = settings.authSecret ?? (await storedSecret(settings.dataDir, "auth"));
  const storage = await openStorage(settings, defer, { readOnly: options.allowLostFiles });
  const databaseUrl = existingUrl ?? (await openDatabaseServer(settings, defer));
  await migrate(databaseUrl);
  const db = connect(databaseUrl);
  defer(() => disconnect(db));
  const renderer = openRenderer();
  defer(() => renderer.close());
  const uploadReader = new UploadReader();
  defer(() => uploadReader.close());
  return {
    settings,
    authSecret,
    db,
    databaseUrl,
    storage,
    renderer,
    uploadReader,
    logoReader: new LogoReader(),
    filesBeingArchived: new Map(),
    pacer: new Pacer(),
    longRequests: fairShareOf(2),
    jobs: JOBS,
    mailer: await openMailer(settings),
    requestLimiter: new RequestLimiter(),
    keyGuard: new KeyGuard(),
    log: createLogger(settings.logLevel),
    now: () => new Date(),
  };
}

async function openMailer({ mail }: Settings): Promise<Mailer | undefined> {
  if (mail?.provider === "resend")
    return (await import("@/lib/platform/mail/resend-mailer")).createResendMailer(mail);
  return mail && (await import("@/lib/platform/mail/smtp-mailer")).createSmtpMailer(mail);
}
