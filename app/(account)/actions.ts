"use server";

import { redirect } from "next/navigation";
import { changePassword } from "@/lib/accounts/auth/passwords";
import { verifyEmail } from "@/lib/accounts/auth/follow-account-link";
import { signIn, signOut } from "@/lib/server/http/next-auth";
import { requestAccountLink } from "@/lib/accounts/auth/account-links";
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
import { openOrganization } from "@/lib/accounts/auth/sessions";
import { signUp } from "@/lib/accounts/auth/sign-up";
import { acceptAsNewcomer, acceptInvitation } from "@/lib/accounts/members/accept-invitation";
import { leaveOrganization } from "@/lib/accounts/members/members";
import { addOrganization } from "@/lib/accounts/members/own-organizations";
import {
  newcomerSchema,
  newOrganizationSchema,
  organizationChoiceSchema,
} from "@/lib/accounts/members/schemas";
import { notFound } from "@/lib/core/errors";
import { validate } from "@/lib/core/validate";
import { type ActionResult, runAction, runSignedInAction } from "@/lib/server/http/action";

// Server actions handle the person's own account and memberships. An organization's data goes through the API.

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

export async function acceptInvitationAction(values: unknown): Promise<ActionResult> {
  return runSignedInAction((services, session) =>
    acceptInvitation(services, session, validate(linkSchema, values).token),
  );
}

export async function acceptAsNewcomerAction(values: unknown): Promise<ActionResult> {
  return runAction(async (services) => {
    const newcomer = validate(newcomerSchema, values);
    await signIn("password", {
      email: await acceptAsNewcomer(services, newcomer),
      password: newcomer.password,
    });
  });
}

export async function addOrganizationAction(values: unknown): Promise<ActionResult> {
  return runSignedInAction((services, session) =>
    addOrganization(services, session, validate(newOrganizationSchema, values)),
  );
}

export async function switchOrganizationAction(values: unknown): Promise<ActionResult> {
  return runSignedInAction(({ db }, session) =>
    openOrganization(db, session, validate(organizationChoiceSchema, values).organizationId),
  );
}

/**
 * Takes the organization's id, so that an old tab cannot leave an organization that another tab has switched
 * to.
 */
export async function leaveOrganizationAction(values: unknown): Promise<ActionResult> {
  return runSignedInAction(async (_services, { context }) => {
    const { organizationId } = validate(organizationChoiceSchema, values);
    if (context?.organizationId !== organizationId) throw notFound("open organization");
    await leaveOrganization(context);
  });
}
