"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import type { InvitationPreview } from "@/lib/accounts/members/schemas";
import { loadFreshPage, type ServerAction, unwrapAction } from "../api";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { Notice } from "../ui/notice";
import { useCodeStep } from "./code-field";
import { NewPasswordField } from "./new-password-field";

interface InvitationFormProps {
  invitation: InvitationPreview;
  token: string;
  signedInAs: string | undefined;
  actions: Record<"signIn" | "signUp" | "accept", ServerAction>;
}

export function InvitationForm({ invitation, token, signedInAs, actions }: InvitationFormProps): ReactNode {
  const { email, hasAccount } = invitation;
  const form = useForm({ token, email, name: "", password: "" }, { refresh: false });
  const mustSignIn = hasAccount && signedInAs !== email;

  async function join(): Promise<void> {
    if (mustSignIn) await unwrapAction(actions.signIn(form.values));
    await unwrapAction(hasAccount ? actions.accept({ token }) : actions.signUp(form.values));
    loadFreshPage();
  }
  const { codeField, submit } = useCodeStep(join);
  return (
    <Form form={form} onSubmit={submit}>
      {signedInAs && signedInAs !== email && (
        <Notice tone="warning">
          This invitation is not for {signedInAs}. Joining signs you in as {email} instead.
        </Notice>
      )}
      {/* Tells a password manager whose password this is. */}
      <input hidden readOnly autoComplete="username" value={email} />
      {!hasAccount && <TextField path="name" label="Your name" autoComplete="name" autoFocus />}
      {!hasAccount && <NewPasswordField path="password" label="Password" />}
      {mustSignIn && (
        <TextField
          path="password"
          label="Password"
          type="password"
          autoComplete="current-password"
          autoFocus
          hint={
            <>
              This address has an account. With no password,{" "}
              <Link href="/sign-in/email" className="link underline">
                sign in by a link
              </Link>{" "}
              and open the invitation again.
            </>
          }
        />
      )}
      {mustSignIn && codeField}
      <Submit className="flex-1">Join</Submit>
    </Form>
  );
}
