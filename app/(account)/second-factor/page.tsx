import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AccountCard, SignedInAs } from "@/components/account/account-card";
import { RequiredSecondFactor } from "@/components/account/second-factor-setup";
import { UnverifiedAlert } from "@/components/shell/alerts";
import { currentSession } from "@/lib/server/http/next-auth";
import { requiresVerifiedEmail } from "@/lib/accounts/auth/verification";
import { listOwnOrganizations } from "@/lib/accounts/members/own-organizations";
import { getServices } from "@/lib/platform/services";
import {
  requestLinkAction,
  signOutAction,
  startSecondFactorAction,
  switchOrganizationAction,
  turnOnSecondFactorAction,
} from "../actions";

export const metadata: Metadata = { title: "Set up a second factor" };

const ACTIONS = { start: startSecondFactorAction, turnOn: turnOnSecondFactorAction };

/** Where someone lands whose open organization requires a second factor that they do not have. */
export default async function SecondFactorPage(): Promise<ReactNode> {
  const services = getServices();
  const session = (await currentSession()) ?? redirect("/sign-in");
  const { user, secondFactorRequiredBy } = session;
  const organizations = await listOwnOrganizations(services, session);
  const requiring = organizations.find(({ id }) => id === secondFactorRequiredBy) ?? redirect("/");
  return (
    <AccountCard
      title="Set up a second factor"
      description={`${requiring.name} requires its members to sign in with a code from an authenticator app.`}
      footer={<SignedInAs email={user.email} signOut={signOutAction} />}
    >
      {!user.isVerified && requiresVerifiedEmail(services) && (
        <UnverifiedAlert email={user.email} action={requestLinkAction} purpose="To set one up" />
      )}
      <RequiredSecondFactor
        hasPassword={user.hasPassword}
        actions={ACTIONS}
        others={organizations.filter((each) => each !== requiring)}
        switchTo={switchOrganizationAction}
      />
    </AccountCard>
  );
}
