import { z } from "zod";
import { optional } from "@/lib/document/fields";
import { StartupError } from "@/lib/errors";

export const jobEnvironment = z.object({
  INNGEST_EVENT_KEY: optional(z.string()),
  INNGEST_SIGNING_KEY: optional(z.string()),
  INNGEST_SIGNING_KEY_FALLBACK: optional(z.string()),
  INNGEST_BASE_URL: optional(z.url({ protocol: /^https?$/, error: "the address of an Inngest server" })),
});

export interface InngestSettings {
  eventKey: string;
  signingKey: string;
  signingKeyFallback: string | undefined;
  baseUrl: string | undefined;
}

export function inngestSettingsOf(env: z.output<typeof jobEnvironment>): InngestSettings | undefined {
  const { INNGEST_EVENT_KEY: eventKey, INNGEST_SIGNING_KEY: signingKey } = env;
  if (!eventKey && !signingKey) return undefined;
  if (!eventKey || !signingKey)
    throw new StartupError("Inngest needs both INNGEST_EVENT_KEY and INNGEST_SIGNING_KEY.");
  return {
    eventKey,
    signingKey,
    signingKeyFallback: env.INNGEST_SIGNING_KEY_FALLBACK,
    baseUrl: env.INNGEST_BASE_URL,
  };
}
