"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { type ServerAction, unwrapAction } from "../api";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { Notice } from "../ui/notice";
import { optionsOf } from "../ui/options";
import { AccountCard } from "./account-card";

const PURPOSES = optionsOf({ "sign-in": "Sign in", "reset-password": "Choose a new password" });

export function LinkRequestForm({ action }: { action: ServerAction }): ReactNode {
  const form = useForm({ email: "", purpose: "sign-in" }, { refresh: false });
  return (
    <AccountCard
      title="Get a link by email"
      footer={
        <Link href="/sign-in" className="link">
          Sign in with a password
        </Link>
      }
    >
      <Form form={form} onSubmit={() => unwrapAction(action(form.values))}>
        <TextField path="email" label="Email" type="email" autoComplete="username" autoFocus />
        <SelectField path="purpose" label="I want to" options={PURPOSES} />
        {form.task.succeeded && (
          <Notice tone="good">
            If this address has an account, a link is on its way. It works for an hour.
          </Notice>
        )}
        <Submit className="flex-1">Email me a link</Submit>
      </Form>
    </AccountCard>
  );
}
