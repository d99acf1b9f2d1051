"use client";

import type { ReactNode } from "react";
import type { Email } from "@/lib/accounts/outbox/schemas";
import { useOrganization } from "../shell/organization";
import { Badge, type Tone } from "../ui/badge";
import { Notice } from "../ui/notice";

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

export function EmailStatusBadge({ status }: Pick<Email, "status">): ReactNode {
  return <Badge tone={TONES[status]}>{EMAIL_STATUS_LABELS[status]}</Badge>;
}

/** Says why mail stays in the outbox, and shows nothing where it is sent. */
export function NoProviderNotice(): ReactNode {
  const { sendsMail, isDemo } = useOrganization();
  if (sendsMail) return null;
  if (isDemo)
    return <Notice tone="warning">A demo organization keeps its mail in the outbox, and sends none.</Notice>;
  return (
    <Notice tone="warning">
      <p>
        This server has no mail provider, so mail is kept in the outbox and is not sent. Whoever runs it can
        set RESEND_API_KEY or SMTP_URL.
      </p>
    </Notice>
  );
}
