"use server";

import { redirect } from "next/navigation";
import { changePassword } from "@/lib/auth/change-password";
import { resetPassword, verifyEmail } from "@/lib/auth/follow-account-link";
import { signIn, signOut } from "@/lib/auth/next-auth";
import { requestAccountLink } from "@/lib/auth/request-account-link";
import {
  linkRequestSchema,
  linkSchema,
  passwordChangeSchema,
  passwordResetSchema,
  signInSchema,
  signUpSchema,
} from "@/lib/auth/schemas";
import { signUp } from "@/lib/auth/sign-up";
import { type ActionResult, runAction, runSignedInAction } from "@/lib/http/action";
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

export async function signInWithLinkAction(values: unknown): Promise<ActionResult> {
  return runAction(() => signIn("link", validate(linkSchema, values)));
}

export async function requestLinkAction(values: unknown): Promise<ActionResult> {
  return runAction((services, clientAddress) =>
    requestAccountLink(services, validate(linkRequestSchema, values), clientAddress),
  );
}

export async function verifyEmailAction(values: unknown): Promise<ActionResult> {
  return runAction((services) => verifyEmail(services, validate(linkSchema, values).token));
}

export async function resetPasswordAction(values: unknown): Promise<ActionResult> {
  return runAction(async (services) => {
    await signIn("link", { token: await resetPassword(services, validate(passwordResetSchema, values)) });
  });
}

export async function signOutAction(): Promise<never> {
  await signOut();
  redirect("/sign-in");
}

export async function changePasswordAction(values: unknown): Promise<ActionResult> {
  return runSignedInAction((services, session, clientAddress) =>
    changePassword(services, session, validate(passwordChangeSchema, values), clientAddress),
  );
}
