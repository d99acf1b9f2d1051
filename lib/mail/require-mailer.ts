import { ArveError } from "@/lib/errors";
import type { Mailer } from "./mailer";

/** For a job, which may outlive the settings that it was recorded under. */
export function requireMailer({ mailer }: { mailer: Mailer | undefined }): Mailer {
  if (!mailer) throw new ArveError("mail_refused", "This server has no mail provider.");
  return mailer;
}
