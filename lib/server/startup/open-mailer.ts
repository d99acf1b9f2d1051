import type { Settings } from "@/lib/platform/settings/settings";
import type { Mailer } from "@/lib/platform/mail/mailer";

export async function openMailer({ mail }: Settings): Promise<Mailer | undefined> {
  if (mail?.provider === "resend")
    return (await import("@/lib/platform/mail/resend-mailer")).createResendMailer(mail);
  return mail && (await import("@/lib/platform/mail/smtp-mailer")).createSmtpMailer(mail);
}
