"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { type ServerAction, unwrapAction } from "../api";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { Notice } from "../ui/notice";
import { useOrganization } from "./organization";

export function InactiveAlert(): ReactNode {
  const { status, suspensionReason } = useOrganization();
  if (status === "active") return null;
  return (
    <Notice tone="warning">
      {status === "suspended" ? (
        <>
          <p>
            <strong className="font-semibold">
              The operator of this server has suspended this organization:
            </strong>{" "}
            <bdi className="wrap-anywhere">{suspensionReason}</bdi>
          </p>
          <p>
            You can read and download everything, but not change it. API keys and customers’ pages are off,
            and mail, reminders and recurring invoices wait until it is resumed.
          </p>
        </>
      ) : (
        <p>
          <strong className="font-semibold">This organization is closed.</strong> You can read and download
          everything, but not change it. The operator of this server can reopen it.
        </p>
      )}
    </Notice>
  );
}

export function FailedJobsAlert(): ReactNode {
  return (
    <Notice tone="warning">
      <p>
        Some work in the background has failed.{" "}
        <Link href="/outbox/jobs" className="link">
          See why, and retry
        </Link>
      </p>
    </Notice>
  );
}

interface UnverifiedAlertProps {
  email: string;
  action: ServerAction;
  /** What the confirmed address is needed for. */
  purpose?: string;
}

export function UnverifiedAlert({
  email,
  action,
  purpose = "To email invoices",
}: UnverifiedAlertProps): ReactNode {
  const form = useForm({ email, purpose: "verify-email" }, { refresh: false });
  return (
    <Notice>
      <p>
        {purpose}, first open the link that was sent to {email}.
      </p>
      <Form form={form} onSubmit={() => unwrapAction(action(form.values))}>
        <Submit variant="secondary" done="On its way">
          Send the link again
        </Submit>
      </Form>
    </Notice>
  );
}
