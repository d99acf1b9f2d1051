import type { Settings } from "@/lib/config/settings";
import type { Mailer } from "@/lib/mail/mailer";

export async function openMailer({ mail }: Settings): Promise<Mailer | undefined> {
  if (mail?.provider === "resend") return (await import("@/lib/mail/resend-mailer")).createResendMailer(mail);
  return mail && (await import("@/lib/mail/smtp-mailer")).createSmtpMailer(mail);
}
