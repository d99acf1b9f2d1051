import type { Database } from "@/db/client";
import type { FairShare } from "@/lib/core/turns";
import type { RenderPool } from "@/pdf/pool";
import type { Settings } from "@/lib/platform/settings/settings";
import type { RequestLimiter } from "./rate-limit";
import type { UploadReader } from "@/lib/platform/files/upload/upload-reader";
import type { Logger } from "./log";
import type { Mailer } from "@/lib/platform/mail/mailer";
import type { Pacer } from "./pacer";
import type { Storage } from "@/lib/platform/storage/storage";

export interface Metrics {
  contentType: string;
  read(): Promise<string>;
}

/**
 * The parts that use cases work with, opened once for the process. A part that belongs to a higher floor is added
 * to this interface beside its own class, with `declare module`.
 */
export interface Services {
  settings: Settings;
  authSecret: string;
  db: Database;
  /** For the few parts that make connections of their own. */
  databaseUrl: string;
  storage: Storage;
  renderer: RenderPool;
  uploadReader: UploadReader;
  pacer: Pacer;
  /** For requests with a long body, which take memory for as long as they last. */
  longRequests: FairShare;
  /** Undefined when there is no provider. */
  mailer: Mailer | undefined;
  /** Answers Inngest, when jobs run there. */
  serveJobs?: (request: Request) => Promise<Response>;
  requestLimiter: RequestLimiter;
  /** Only in a server that has a METRICS_TOKEN. */
  metrics?: Metrics;
  log: Logger;
  now(): Date;
}

// Next.js bundles its own copy of this module, so a global joins the two.
const SERVICES = Symbol.for("arve.services");
const shared = globalThis as { [SERVICES]?: Services };

export function provideServices(opened: Services): void {
  shared[SERVICES] = opened;
}

export function getServices(): Services {
  const services = shared[SERVICES];
  if (!services) throw new Error("The services are not open yet; instrumentation.ts opens them.");
  return services;
}
