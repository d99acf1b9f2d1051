"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { ActionResult } from "@/lib/http/action";
import { settle } from "../api";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { AccountCard } from "./account-card";

export function LinkForm({ action }: { action(): Promise<ActionResult> }): ReactNode {
  const router = useRouter();
  const form = useForm({}, { refresh: false });
  return (
    <AccountCard
      title="Sign in to Arve"
      description="This link works once."
      footer={
        <Link href="/sign-in" className="link">
          Sign in another way
        </Link>
      }
    >
      <Form form={form} onSubmit={() => settle(action()).then(() => router.replace("/"))}>
        <Submit className="flex-1">Continue</Submit>
      </Form>
    </AccountCard>
  );
}
