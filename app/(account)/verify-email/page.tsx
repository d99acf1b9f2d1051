import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkForm } from "@/components/account/sign-in-forms";
import { verifyEmailAction } from "../actions";
import { type LinkPageProps, readLinkToken } from "../link-token";

export const metadata: Metadata = { title: "Confirm your address" };

export default async function VerifyEmailPage(props: LinkPageProps): Promise<ReactNode> {
  return (
    <LinkForm title="Confirm your address" token={await readLinkToken(props)} action={verifyEmailAction} />
  );
}
