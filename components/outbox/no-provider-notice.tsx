"use client";

import type { ReactNode } from "react";
import { useOrganization } from "../shell/organization";
import { Notice } from "../ui/notice";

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
