"use client";

import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { loadFreshPage, type ServerAction, unwrapAction } from "../api";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { countries } from "../ui/options";
import { AccountCard } from "./account-card";
import { NewPasswordField } from "./new-password-field";

function withTimeZone(values: object): object {
  return { ...values, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
}

/** The fields that are required to create an organization. */
function CompanyFields(): ReactNode {
  return (
    <>
      <TextField path="companyName" label="Company name" autoComplete="organization" />
      <SelectField path="country" label="Country" options={countries} none="Choose…" />
    </>
  );
}

export function SignUpForm({ action }: { action: ServerAction }): ReactNode {
  const router = useRouter();
  const form = useForm(
    { name: "", email: "", password: "", companyName: "", country: "" },
    { refresh: false },
  );

  async function signUp(): Promise<void> {
    await unwrapAction(action(withTimeZone(form.values)));
    router.push("/settings");
  }
  return (
    <AccountCard
      title="Create your account"
      description="Your first invoice is a few minutes away."
      footer={
        <>
          Have an account?{" "}
          <Link href="/sign-in" className="link">
            Sign in
          </Link>
        </>
      }
    >
      <Form form={form} onSubmit={signUp}>
        <TextField path="name" label="Your name" autoComplete="name" autoFocus />
        <TextField path="email" label="Email" type="email" autoComplete="username" />
        <NewPasswordField path="password" label="Password" />
        <CompanyFields />
        <Submit className="flex-1">Create account</Submit>
      </Form>
    </AccountCard>
  );
}

export function NewOrganizationForm({ action }: { action: ServerAction }): ReactNode {
  const form = useForm({ companyName: "", country: "" }, { refresh: false });
  return (
    <Form
      form={form}
      onSubmit={() => unwrapAction(action(withTimeZone(form.values))).then(() => loadFreshPage("/settings"))}
    >
      <CompanyFields />
      <Submit className="flex-1">Create organization</Submit>
    </Form>
  );
}
