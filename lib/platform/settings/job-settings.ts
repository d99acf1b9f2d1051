import { isIPv4 } from "node:net";
import { z } from "zod";
import { optional } from "@/lib/core/document/fields";
import { StartupError } from "@/lib/core/errors";

export const jobEnvironment = z.object({
  INNGEST_EVENT_KEY: optional(z.string()),
  INNGEST_SIGNING_KEY: optional(z.string()),
  INNGEST_SIGNING_KEY_FALLBACK: optional(z.string()),
  INNGEST_BASE_URL: optional(z.url({ protocol: /^https?$/, error: "the address of an Inngest server" })),
  INNGEST_SERVE_ORIGIN: optional(
    z.url({ protocol: /^https?$/, error: "the address at which Inngest reaches Arve" }),
  ),
  INNGEST_DEV: optional(z.string()),
});

const DEV_SERVER_URL = "http://127.0.0.1:8288";

export interface InngestSettings {
  eventKey: string | undefined;
  signingKey: string | undefined;
  signingKeyFallback: string | undefined;
  baseUrl: string | undefined;
  /** Where Inngest calls Arve. */
  serveOrigin: string;
  /** Calls are taken without a signature. */
  isDev: boolean;
  /** INNGEST_DEV is on, but a signing key outweighs it. */
  ignoresDev: boolean;
}

/** How the web server can be reached. */
interface Exposure {
  listenUrl: string;
  appUrl: string;
  trustProxy: boolean;
}

export function isLoopbackUrl(url: string): boolean {
  if (!URL.canParse(url)) return false;
  const { hostname } = new URL(url);
  return (
    hostname === "localhost" || hostname === "[::1]" || (isIPv4(hostname) && hostname.startsWith("127."))
  );
}

/** As in Inngest's SDK, INNGEST_DEV is a flag or the dev server's address. */
function devServerOf(value: string): string {
  if (/^(1|true)$/i.test(value)) return DEV_SERVER_URL;
  const url = value.includes("://") ? value : `http://${value}`;
  if (/^https?:/.test(url) && isLoopbackUrl(url)) return url;
  throw new StartupError(
    `The setting INNGEST_DEV must be 1, 0 or an address on loopback, such as ${DEV_SERVER_URL}.`,
  );
}

function refuseUnlessLoopback(addresses: Record<string, string>, trustProxy: boolean): void {
  const exposed = Object.entries(addresses).find(([, url]) => !isLoopbackUrl(url))?.[0];
  if (!exposed && !trustProxy) return;
  const need = exposed ? `${exposed} must be on loopback` : "TRUST_PROXY must be off";
  throw new StartupError(
    `INNGEST_DEV accepts unsigned calls, so ${need}. Otherwise set INNGEST_EVENT_KEY and INNGEST_SIGNING_KEY instead.`,
  );
}

export function inngestSettingsOf(
  env: z.output<typeof jobEnvironment>,
  { listenUrl, appUrl, trustProxy }: Exposure,
): InngestSettings | undefined {
  const { INNGEST_EVENT_KEY: eventKey, INNGEST_SIGNING_KEY: signingKey, INNGEST_DEV: dev = "0" } = env;
  const wantsDev = !/^(0|false)$/i.test(dev);
  const serveOrigin = new URL(env.INNGEST_SERVE_ORIGIN ?? appUrl).origin;
  const common = { eventKey, signingKey, signingKeyFallback: env.INNGEST_SIGNING_KEY_FALLBACK, serveOrigin };

  if (wantsDev && !signingKey) {
    const devServer = devServerOf(dev);
    const baseUrl = env.INNGEST_BASE_URL ?? devServer;
    refuseUnlessLoopback(
      { HOST: listenUrl, APP_URL: appUrl, INNGEST_SERVE_ORIGIN: serveOrigin, INNGEST_BASE_URL: baseUrl },
      trustProxy,
    );
    return { ...common, baseUrl, isDev: true, ignoresDev: false };
  }
  if (!eventKey && !signingKey) return undefined;
  if (!eventKey || !signingKey)
    throw new StartupError("Inngest needs both INNGEST_EVENT_KEY and INNGEST_SIGNING_KEY.");
  return { ...common, baseUrl: env.INNGEST_BASE_URL, isDev: false, ignoresDev: wantsDev };
}
