import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { AccountCard } from "@/components/account/account-card";
import { SignUpForm } from "@/components/account/sign-up-forms";
import { isSignUpOpen } from "@/lib/accounts/auth/sign-up";
import { getServices } from "@/lib/platform/services";
import { signUpAction } from "../actions";

export const metadata: Metadata = { title: "Create an account" };

export default async function SignUpPage(): Promise<ReactNode> {
  if (await isSignUpOpen(getServices())) return <SignUpForm action={signUpAction} />;
  return (
    <AccountCard title="Sign-up is closed" description="Ask your organization for an invitation.">
      <Link href="/sign-in" className="link">
        Sign in
      </Link>
    </AccountCard>
  );
}
