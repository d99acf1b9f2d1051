import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AccountCard, SignedInAs } from "@/components/account/account-card";
import { NewOrganizationForm } from "@/components/account/sign-up-forms";
import { currentSession } from "@/lib/server/http/next-auth";
import { listOwnOrganizations, mayAddOrganization } from "@/lib/accounts/members/own-organizations";
import { getServices } from "@/lib/platform/services";
import { addOrganizationAction, signOutAction } from "../actions";

export const metadata: Metadata = { title: "New organization" };

/** Also where someone lands who has left their last organization, or been removed from it. */
export default async function NewOrganizationPage(): Promise<ReactNode> {
  const services = getServices();
  const session = (await currentSession()) ?? redirect("/sign-in");
  const mayAdd = mayAddOrganization(services, await listOwnOrganizations(services, session));
  const form = mayAdd && <NewOrganizationForm action={addOrganizationAction} />;
  if (!session.context && !session.secondFactorRequiredBy) {
    return (
      <AccountCard
        title="You are in no organization"
        description={`You have left or been removed, and your account is still yours. Ask for an invitation${mayAdd ? ", or make an organization of your own" : ""}.`}
        footer={<SignedInAs email={session.user.email} signOut={signOutAction} />}
      >
        {form}
      </AccountCard>
    );
  }
  if (!mayAdd) redirect("/");
  return (
    <AccountCard
      title="New organization"
      description="It has its own invoices, customers and team. You are its owner."
      footer={
        <Link href="/" className="link">
          Back to the dashboard
        </Link>
      }
    >
      {form}
    </AccountCard>
  );
}
