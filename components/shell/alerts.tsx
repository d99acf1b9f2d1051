"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { type ServerAction, settle } from "../api";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { Notice } from "../ui/notice";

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

export function UnverifiedAlert({ email, action }: { email: string; action: ServerAction }): ReactNode {
  const form = useForm({ email, purpose: "verify-email" }, { refresh: false });
  return (
    <Notice>
      <p>To email invoices, first open the link that was sent to {email}.</p>
      <Form form={form} onSubmit={() => settle(action(form.values))}>
        <Submit variant="secondary" done="On its way">
          Send the link again
        </Submit>
      </Form>
    </Notice>
  );
}
