import type { IncomingMessage } from "node:http";
import type { Settings } from "@/lib/platform/settings/settings";

const CLIENT_ADDRESS = "x-arve-client-address";

/** Records the client's true address. Anyone can send X-Forwarded-*, so those are dropped unless TRUST_PROXY is set. */
export function checkForwardedHeaders(
  { headers, socket }: IncomingMessage,
  { trustProxy, appUrl }: Settings,
): void {
  if (!trustProxy) {
    for (const name of Object.keys(headers)) if (name.startsWith("x-forwarded-")) delete headers[name];
  }
  // Next.js refuses a form whose Origin differs from the host, and a proxy may have rewritten the host.
  if (headers.origin === appUrl) headers["x-forwarded-host"] = new URL(appUrl).host;
  // The last entry is the one that our own proxy added.
  const forwarded = headers["x-forwarded-for"]?.toString().split(",").at(-1)?.trim();
  headers[CLIENT_ADDRESS] = forwarded || socket.remoteAddress;
}

export function clientAddressOf(headers: Pick<Headers, "get">): string {
  return headers.get(CLIENT_ADDRESS) ?? "unknown";
}
