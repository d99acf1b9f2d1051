import type { Metadata } from "next";
import type { ReactNode } from "react";
import {
  changePasswordAction,
  renewRecoveryCodesAction,
  startSecondFactorAction,
  turnOffSecondFactorAction,
  turnOnSecondFactorAction,
} from "@/app/(account)/actions";
import { PasswordSettings, SecondFactorSettings } from "@/components/settings/account-settings";
import { countRecoveryCodes } from "@/lib/accounts/auth/second-factor";
import { getServices } from "@/lib/platform/services";
import { requireSession } from "../../page-data";

export const metadata: Metadata = { title: "Your account" };

const SECOND_FACTOR_ACTIONS = {
  start: startSecondFactorAction,
  turnOn: turnOnSecondFactorAction,
  turnOff: turnOffSecondFactorAction,
  renewCodes: renewRecoveryCodesAction,
};

export default async function AccountPage(): Promise<ReactNode> {
  const session = await requireSession();
  return (
    <>
      <PasswordSettings user={session.user} action={changePasswordAction} />
      <SecondFactorSettings
        user={session.user}
        recoveryCodesLeft={await countRecoveryCodes(getServices(), session)}
        actions={SECOND_FACTOR_ACTIONS}
      />
    </>
  );
}
