import { z } from "zod";
import { emailField, optional, withDefault } from "@/lib/core/document/fields";
import { StartupError } from "@/lib/core/errors";

/** The name in "Name <address>" is dropped, because each message is sent in its own sender's name. */
const senderAddress = z
  .string()
  .transform((sender) => (/<([^<>]*)>\s*$/.exec(sender)?.[1] ?? sender).trim())
  .refine((address) => emailField.safeParse(address).success, "an email address");

export const mailEnvironment = z.object({
  MAIL_FROM: optional(senderAddress),
  MAIL_DAILY_LIMIT: withDefault(
    z
      .string()
      .regex(/^[1-9]\d{0,8}$/, "a whole number above zero")
      .transform(Number),
    1000,
  ),
  RESEND_API_KEY: optional(z.string().regex(/^[!-~]+$/, "a key with no spaces")),
  RESEND_WEBHOOK_SECRET: optional(
    z.string().regex(/^whsec_[\w+/=]+$/, "the signing secret, which starts with whsec_"),
  ),
  RESEND_BASE_URL: optional(
    z.url({ protocol: /^https?$/, error: "an address such as https://api.resend.com" }),
  ),
  SMTP_URL: optional(z.url({ protocol: /^smtps?$/, error: "a URL such as smtps://user:password@host" })),
});

export interface ResendSettings {
  provider: "resend";
  from: string;
  apiKey: string;
  webhookSecret: string | undefined;
  baseUrl: string | undefined;
}

export interface SmtpSettings {
  provider: "smtp";
  from: string;
  url: string;
}

export type MailSettings = ResendSettings | SmtpSettings;

export function mailSettingsOf(env: z.output<typeof mailEnvironment>): MailSettings | undefined {
  const { MAIL_FROM: from, RESEND_API_KEY: apiKey, SMTP_URL: url } = env;
  if (apiKey && url) throw new StartupError("Set RESEND_API_KEY or SMTP_URL, not both.");
  if (from && url) return { provider: "smtp", from, url };
  if (from && apiKey)
    return {
      provider: "resend",
      from,
      apiKey,
      webhookSecret: env.RESEND_WEBHOOK_SECRET,
      baseUrl: env.RESEND_BASE_URL,
    };
  if (apiKey ?? url)
    throw new StartupError("The setting MAIL_FROM must be the address that mail is sent from.");
  return undefined;
}
