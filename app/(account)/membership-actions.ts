"use server";

import { signIn } from "@/lib/accounts/auth/next-auth";
import { linkSchema } from "@/lib/accounts/auth/schemas";
import { openOrganization } from "@/lib/accounts/auth/sessions";
import { notFound } from "@/lib/core/errors";
import { type ActionResult, runAction, runSignedInAction } from "@/lib/server/http/action";
import { acceptAsNewcomer, acceptInvitation } from "@/lib/accounts/members/accept-invitation";
import { leaveOrganization } from "@/lib/accounts/members/change-member";
import { addOrganization } from "@/lib/accounts/members/own-organizations";
import {
  newcomerSchema,
  newOrganizationSchema,
  organizationChoiceSchema,
} from "@/lib/accounts/members/schemas";
import { validate } from "@/lib/core/validate";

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

/** Names the organization, so that a page left open cannot leave the one that another page switched to. */
export async function leaveOrganizationAction(values: unknown): Promise<ActionResult> {
  return runSignedInAction(async (_services, { context }) => {
    const { organizationId } = validate(organizationChoiceSchema, values);
    if (context?.organizationId !== organizationId) throw notFound("open organization");
    await leaveOrganization(context);
  });
}
