import type { ReactNode } from "react";
import type { Email } from "@/lib/accounts/outbox/schemas";
import { Badge, type Tone } from "../ui/badge";

export const EMAIL_STATUS_LABELS: Record<Email["status"], string> = {
  not_sent: "Not sent",
  queued: "Queued",
  failed: "Failed",
  sent: "Sent",
  delivered: "Delivered",
  bounced: "Bounced",
};

const TONES: Record<Email["status"], Tone> = {
  not_sent: "warning",
  queued: "neutral",
  failed: "danger",
  sent: "accent",
  delivered: "good",
  bounced: "danger",
};

export function EmailStatus({ status }: Pick<Email, "status">): ReactNode {
  return <Badge tone={TONES[status]}>{EMAIL_STATUS_LABELS[status]}</Badge>;
}
