"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState, useTransition } from "react";
import { CodeField } from "../account/code-field";
import { NewPasswordField } from "../account/new-password-field";
import { RecoveryCodes, SetupForm, type SetupProps } from "../account/second-factor-setup";
import { type ServerAction, unwrapAction } from "../api";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card, FieldColumns } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";

interface PasswordSettingsProps {
  user: { email: string; hasPassword: boolean };
  action: ServerAction;
}

export function PasswordSettings({ user, action }: PasswordSettingsProps): ReactNode {
  const form = useForm({ currentPassword: "", newPassword: "" });
  return (
    <Card title="Password" description={`For ${user.email}. A new one signs you out everywhere else.`}>
      <Form form={form} onSubmit={() => unwrapAction(action(form.values))}>
        <FieldColumns>
          {user.hasPassword && (
            <TextField
              path="currentPassword"
              label="Current password"
              type="password"
              autoComplete="current-password"
            />
          )}
          <NewPasswordField />
        </FieldColumns>
        <Submit done="Your password is set">Set password</Submit>
      </Form>
    </Card>
  );
}

const FEW_RECOVERY_CODES = 3;

interface SecondFactorSettingsProps {
  user: { hasPassword: boolean; hasSecondFactor: boolean };
  recoveryCodesLeft: number;
  actions: SetupProps["actions"] & { turnOff: ServerAction; renewCodes: ServerAction<string[]> };
}

function CodeForm({ confirm, action }: { confirm: string; action(values: unknown): unknown }): ReactNode {
  const form = useForm({ code: "" });
  return (
    <Form form={form} onSubmit={() => action(form.values)}>
      <CodeField />
      <Submit>{confirm}</Submit>
    </Form>
  );
}

export function SecondFactorSettings({
  user,
  recoveryCodesLeft,
  actions,
}: SecondFactorSettingsProps): ReactNode {
  const router = useRouter();
  const [, startTransition] = useTransition();
  const [codes, setCodes] = useState<string[]>();
  const isOn = user.hasSecondFactor || codes !== undefined;

  function hideCodes(): void {
    // In one transition, or the setup form would flash until the refreshed data arrived.
    startTransition(() => {
      router.refresh();
      setCodes(undefined);
    });
  }
  return (
    <Card
      title="Second factor"
      description="Signing in also takes a code from an app on your phone, whether by password or by link."
      actions={<Badge tone={isOn ? "good" : "neutral"}>{isOn ? "On" : "Off"}</Badge>}
    >
      {!isOn && <SetupForm hasPassword={user.hasPassword} actions={actions} onRecoveryCodes={setCodes} />}
      {codes && <RecoveryCodes codes={codes} onSaved={hideCodes} />}
      {isOn && !codes && (
        <>
          <Notice tone={recoveryCodesLeft > FEW_RECOVERY_CODES ? "neutral" : "warning"}>
            Recovery codes left: {recoveryCodesLeft}
          </Notice>
          <div className="flex flex-wrap justify-end gap-2">
            <Dialog
              trigger={<Button>New recovery codes</Button>}
              title="Make new recovery codes?"
              description="The ones that you have stop working."
            >
              {() => (
                <CodeForm
                  confirm="Make new codes"
                  action={(values) => unwrapAction(actions.renewCodes(values)).then(setCodes)}
                />
              )}
            </Dialog>
            <Dialog
              trigger={<Button>Turn off</Button>}
              title="Turn off the second factor?"
              description="An organization that requires one stays closed to you until you set it up again, as you would on a new phone."
            >
              {() => (
                <CodeForm confirm="Turn it off" action={(values) => unwrapAction(actions.turnOff(values))} />
              )}
            </Dialog>
          </div>
        </>
      )}
    </Card>
  );
}
