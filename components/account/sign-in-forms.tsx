"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { type ServerAction, unwrapAction } from "../api";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { AccountCard } from "./account-card";
import { useCodeStep } from "./code-field";

export function SignInForm({ action }: { action: ServerAction }): ReactNode {
  const form = useForm({ email: "", password: "" });
  const { codeField, submit } = useCodeStep(() => unwrapAction(action(form.values)));
  return (
    <AccountCard
      title="Sign in"
      footer={
        <>
          New to Arve?{" "}
          <Link href="/sign-up" className="link">
            Create an account
          </Link>
        </>
      }
    >
      <Form form={form} onSubmit={submit}>
        <TextField path="email" label="Email" type="email" autoComplete="username" autoFocus />
        <TextField path="password" label="Password" type="password" autoComplete="current-password" />
        {codeField}
        <Submit className="flex-1">Sign in</Submit>
      </Form>
      <Link href="/sign-in/email" className="justify-self-center link">
        No password, or forgot it?
      </Link>
    </AccountCard>
  );
}

interface LinkFormProps {
  title: string;
  token: string;
  action: ServerAction;
  /** Any fields that the action needs besides the token. */
  children?: ReactNode;
}

/** Opening the page does not use the link up, since mail scanners and chat previews open links too. */
export function LinkForm({ title, token, action, children }: LinkFormProps): ReactNode {
  const router = useRouter();
  const form = useForm({ token }, { refresh: false });
  const { codeField, submit } = useCodeStep(() =>
    unwrapAction(action(form.values)).then(() => router.replace("/")),
  );
  return (
    <AccountCard
      title={title}
      description="This link works once."
      footer={
        <Link href="/sign-in" className="link">
          Go to sign-in
        </Link>
      }
    >
      <Form form={form} onSubmit={submit}>
        {children}
        {codeField}
        <Submit className="flex-1">Continue</Submit>
      </Form>
    </AccountCard>
  );
}
