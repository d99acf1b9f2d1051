import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkForm } from "@/components/account/sign-in-forms";
import { signInWithLinkAction } from "../../actions";
import { type LinkPageProps, readLinkToken } from "../../link-token";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignInLinkPage(props: LinkPageProps): Promise<ReactNode> {
  return (
    <LinkForm title="Sign in to Arve" token={await readLinkToken(props)} action={signInWithLinkAction} />
  );
}
