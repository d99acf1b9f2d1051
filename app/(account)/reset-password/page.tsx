import type { Metadata } from "next";
import type { ReactNode } from "react";
import { NewPasswordField } from "@/components/account/new-password-field";
import { LinkForm } from "@/components/account/sign-in-forms";
import { resetPasswordAction } from "../actions";
import { type LinkPageProps, readLinkToken } from "../link-token";

export const metadata: Metadata = { title: "Choose a password" };

export default async function ResetPasswordPage(props: LinkPageProps): Promise<ReactNode> {
  return (
    <LinkForm title="Choose a password" token={await readLinkToken(props)} action={resetPasswordAction}>
      <NewPasswordField />
    </LinkForm>
  );
}
