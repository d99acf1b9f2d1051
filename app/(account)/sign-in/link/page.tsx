import type { Metadata } from "next";
import type { ReactNode } from "react";
import { LinkForm } from "@/components/account/link-form";
import { signInWithLinkAction } from "../../actions";

export const metadata: Metadata = { title: "Sign in" };

interface LinkPageProps {
  searchParams: Promise<{ token?: string }>;
}

/** Opening the page does not use the link up, since mail scanners and chat previews open links too. */
export default async function SignInLinkPage({ searchParams }: LinkPageProps): Promise<ReactNode> {
  return <LinkForm action={signInWithLinkAction.bind(null, String((await searchParams).token))} />;
}
