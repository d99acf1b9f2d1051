"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { type ServerAction, settle } from "../api";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { AccountCard } from "./account-card";
import { useCodeStep } from "./code-field";

export function SignInForm({ action }: { action: ServerAction }): ReactNode {
  const form = useForm({ email: "", password: "" });
  const { codeField, submit } = useCodeStep(() => settle(action(form.values)));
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
