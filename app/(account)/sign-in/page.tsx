import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { SignInForm } from "@/components/account/sign-in-forms";
import { currentSession } from "@/lib/server/http/next-auth";
import { signInAction } from "../actions";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInPage(): Promise<ReactNode> {
  if (await currentSession()) redirect("/");
  return <SignInForm action={signInAction} />;
}
