import { connect, disconnect } from "@/db/client";
import { fairShareOf } from "@/lib/core/turns";
import { migrate } from "@/db/migrate";
import { KeyGuard } from "@/lib/accounts/api-keys/authenticate-api-key";
import { LogoReader } from "@/lib/accounts/branding/logo-reader";
import { storedSecret } from "@/lib/platform/settings/secrets";
import type { Settings } from "@/lib/platform/settings/settings";
import { RequestLimiter } from "@/lib/platform/rate-limit";
import { UploadReader } from "@/lib/platform/files/upload/upload-reader";
import { createLogger } from "@/lib/platform/log";
import { Pacer } from "@/lib/platform/pacer";
import type { Services } from "@/lib/platform/services";
import { JOBS } from "@/lib/server/all-jobs";
import { checkDataFolder, type CheckOptions, openDatabaseServer } from "./data-folder";
import { openMailer } from "./open-mailer";
import { openRenderer } from "./open-renderer";
import { openStorage } from "./open-storage";

/** Registers something to be closed. Things close in the reverse of the order that they opened in. */
export type Defer = (close: () => Promise<unknown>) => void;

async function closeAll([first, ...later]: (() => Promise<unknown>)[]): Promise<void> {
  if (!first) return;
  try {
    await closeAll(later);
  } finally {
    await first();
  }
}

/** Runs the work and then closes all that it deferred, even if it or one of the closings fails. */
export async function closingAfter<Result>(work: (defer: Defer) => Promise<Result>): Promise<Result> {
  const closings: (() => Promise<unknown>)[] = [];
  try {
    return await work((close) => closings.push(close));
  } finally {
    await closeAll(closings);
  }
}

/** Chooses each part from the settings, and migrates the database. */
export async function openServices(
  settings: Settings,
  defer: Defer,
  options: CheckOptions = {},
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
