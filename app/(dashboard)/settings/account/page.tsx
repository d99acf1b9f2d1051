import type { Metadata } from "next";
import type { ReactNode } from "react";
import { changePasswordAction } from "@/app/(account)/actions";
import { PasswordSettings } from "@/components/settings/password-settings";
import { requireSession } from "../../page-input";

export const metadata: Metadata = { title: "Your account" };

export default async function AccountPage(): Promise<ReactNode> {
  const { user } = await requireSession();
  return <PasswordSettings user={user} action={changePasswordAction} />;
}
