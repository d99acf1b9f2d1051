import type { Metadata } from "next";
import type { ReactNode } from "react";
import { WhileActive } from "@/components/shell/can";
import { Invitations, Invite } from "@/components/team/invitations";
import { Members, SecondFactorRule } from "@/components/team/members";
import { listInvitations } from "@/lib/accounts/members/invitations";
import { listMembers } from "@/lib/accounts/members/members";
import { leaveOrganizationAction } from "../../../(account)/actions";
import { isAllowed, requireOrganization, requireSession } from "../../page-data";

export const metadata: Metadata = { title: "Team" };

export default async function TeamPage(): Promise<ReactNode> {
  const [{ user, context }, manages] = await Promise.all([requireSession(), isAllowed("manage")]);
  const { requiresSecondFactor } = await requireOrganization();
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-3">
        <p className="text-muted">The people who can open this organization.</p>
        {manages && (
          <WhileActive>
            <Invite />
          </WhileActive>
        )}
      </div>
      <Members members={await listMembers(context)} ownId={user.id} leave={leaveOrganizationAction} />
      {manages && <Invitations invitations={await listInvitations(context)} />}
      <SecondFactorRule required={requiresSecondFactor} hasOwn={user.hasSecondFactor} />
    </>
  );
}
