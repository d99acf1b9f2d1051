"use server";

import { redirect } from "next/navigation";
import { changePassword } from "@/lib/auth/change-password";
import { currentSession, signIn, signOut } from "@/lib/auth/next-auth";
import { passwordChangeSchema, signInSchema, signUpSchema } from "@/lib/auth/schemas";
import { signUp } from "@/lib/auth/sign-up";
import { ArveError } from "@/lib/errors";
import { type ActionResult, runAction } from "@/lib/http/action";
import { validate } from "@/lib/validate";

// Only what concerns the person is an action. All that concerns an organization goes through the API.

export async function signUpAction(values: unknown): Promise<ActionResult> {
  return runAction(async (services, clientAddress) => {
    const form = validate(signUpSchema, values);
    await signUp(services, form, clientAddress);
    await signIn("password", { email: form.email, password: form.password });
  });
}

export async function signInAction(values: unknown): Promise<ActionResult> {
  return runAction(() => signIn("password", validate(signInSchema, values)));
}

export async function signInWithLinkAction(token: string): Promise<ActionResult> {
  return runAction(() => signIn("link", { token }));
}

export async function signOutAction(): Promise<never> {
  await signOut();
  redirect("/sign-in");
}

export async function changePasswordAction(values: unknown): Promise<ActionResult> {
  return runAction(async (services, clientAddress) => {
    const session = await currentSession();
    if (!session) throw new ArveError("unauthenticated", "You have been signed out. Sign in again.");
    await changePassword(services, session, validate(passwordChangeSchema, values), clientAddress);
  });
}
