import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AccountCard, SignedInAs } from "@/components/account/account-card";
import { InvitationForm } from "@/components/account/invitation-form";
import { currentSession } from "@/lib/server/http/next-auth";
import { hasJoinedBy, previewInvitation } from "@/lib/accounts/members/accept-invitation";
import { AS_ROLE } from "@/lib/core/roles";
import { getServices } from "@/lib/platform/services";
import { acceptAsNewcomerAction, acceptInvitationAction, signInAction, signOutAction } from "../actions";
import { type LinkPageProps, readLinkToken } from "../link-token";

export const metadata: Metadata = { title: "Invitation" };

const ACTIONS = { signIn: signInAction, accept: acceptInvitationAction, signUp: acceptAsNewcomerAction };

export default async function InvitationPage(props: LinkPageProps): Promise<ReactNode> {
  const token = await readLinkToken(props);
  const [invitation, session] = await Promise.all([
    previewInvitation(getServices(), token),
    currentSession(),
  ]);
  if (!invitation) {
    if (session && (await hasJoinedBy(getServices(), session, token))) redirect("/");
    return (
      <AccountCard
        title="This invitation is no longer open"
        description="It has expired, or has been used or revoked. Whoever invited you can make a new one."
      >
        <Link href="/" className="link">
          Go to Arve
        </Link>
      </AccountCard>
    );
  }
  const { organizationName, invitedBy, email, role } = invitation;
  return (
    <AccountCard
      title={`Join ${organizationName}`}
      description={`${invitedBy} invites ${email} to join ${AS_ROLE[role]}.`}
      footer={session && <SignedInAs email={session.user.email} signOut={signOutAction} />}
    >
      <InvitationForm
        invitation={invitation}
        token={token}
        signedInAs={session?.user.email}
        actions={ACTIONS}
      />
    </AccountCard>
  );
}
