"use server";

import { redirect } from "next/navigation";
import { changePassword } from "@/lib/accounts/auth/change-password";
import { verifyEmail } from "@/lib/accounts/auth/follow-account-link";
import { signIn, signOut } from "@/lib/accounts/auth/next-auth";
import { requestAccountLink } from "@/lib/accounts/auth/request-account-link";
import {
  codeSchema,
  currentPasswordSchema,
  linkRequestSchema,
  linkSchema,
  passwordChangeSchema,
  passwordResetSchema,
  type SecondFactorSetup,
  signInSchema,
  signUpSchema,
} from "@/lib/accounts/auth/schemas";
import {
  renewRecoveryCodes,
  startSecondFactorSetup,
  turnOffSecondFactor,
  turnOnSecondFactor,
} from "@/lib/accounts/auth/second-factor";
import { signUp } from "@/lib/accounts/auth/sign-up";
import { type ActionResult, runAction, runSignedInAction } from "@/lib/server/http/action";
import { validate } from "@/lib/core/validate";

// Only what concerns the person is an action. All that concerns an organization goes through the API.

export async function signUpAction(values: unknown): Promise<ActionResult> {
  return runAction(async (services, clientAddress) => {
    const form = validate(signUpSchema, values);
    await signUp(services, form, clientAddress);
    await signIn("password", { email: form.email, password: form.password });
  });
}

export async function signInAction(values: unknown): Promise<ActionResult> {
  return runAction(() => signIn("password", validate(signInSchema.extend(codeSchema.shape), values)));
}

export async function signInWithLinkAction(values: unknown): Promise<ActionResult> {
  return runAction(() => signIn("link", validate(linkSchema.extend(codeSchema.shape), values)));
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
  return runAction(() => signIn("reset", validate(passwordResetSchema.extend(codeSchema.shape), values)));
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

export async function startSecondFactorAction(values: unknown): Promise<ActionResult<SecondFactorSetup>> {
  return runSignedInAction((services, session, clientAddress) => {
    const { currentPassword } = validate(currentPasswordSchema, values);
    return startSecondFactorSetup(services, session, currentPassword, clientAddress);
  });
}

export async function turnOnSecondFactorAction(values: unknown): Promise<ActionResult<string[]>> {
  return runSignedInAction((services, session) =>
    turnOnSecondFactor(services, session, validate(codeSchema, values).code),
  );
}

export async function turnOffSecondFactorAction(values: unknown): Promise<ActionResult> {
  return runSignedInAction((services, session, clientAddress) =>
    turnOffSecondFactor(services, session, { ...validate(codeSchema, values), clientAddress }),
  );
}

export async function renewRecoveryCodesAction(values: unknown): Promise<ActionResult<string[]>> {
  return runSignedInAction((services, session, clientAddress) =>
    renewRecoveryCodes(services, session, { ...validate(codeSchema, values), clientAddress }),
  );
}
