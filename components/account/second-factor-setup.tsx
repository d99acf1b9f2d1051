"use client";

import { type ReactNode, useState } from "react";
import type { SecondFactorSetup } from "@/lib/accounts/auth/schemas";
import type { OwnOrganization } from "@/lib/accounts/members/schemas";
import { loadFreshPage, type ServerAction, unwrapAction } from "../api";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { CopyField } from "../ui/copy-field";
import { Notice } from "../ui/notice";

export interface SetupProps {
  hasPassword: boolean;
  actions: { start: ServerAction<SecondFactorSetup>; turnOn: ServerAction<string[]> };
}

export function SetupForm({
  hasPassword,
  actions,
  onRecoveryCodes,
}: SetupProps & { onRecoveryCodes(codes: string[]): void }): ReactNode {
  const form = useForm({ currentPassword: "", code: "" }, { refresh: false });
  const [setup, setSetup] = useState<SecondFactorSetup>();
  const { currentPassword, code } = form.values;
  if (!setup) {
    return (
      <Form
        key="start"
        form={form}
        onSubmit={() => unwrapAction(actions.start({ currentPassword })).then(setSetup)}
      >
        {hasPassword && (
          <TextField
            path="currentPassword"
            label="Your password"
            type="password"
            autoComplete="current-password"
          />
        )}
        <Submit>Set up</Submit>
      </Form>
    );
  }
  return (
    <Form form={form} onSubmit={() => unwrapAction(actions.turnOn({ code })).then(onRecoveryCodes)}>
      <p>Scan this with an authenticator app, or type the key into it.</p>
      {/* eslint-disable-next-line @next/next/no-img-element -- There is nothing to optimize in a data: URL. */}
      <img src={setup.qrCode} alt="QR code for an authenticator app" className="size-52 rounded-lg border" />
      <CopyField label="Setup key" value={setup.secret} />
      <TextField
        path="code"
        label="Code"
        autoComplete="one-time-code"
        autoFocus
        hint="The six digits that the app shows. Turning this on signs you out everywhere else."
      />
      <Submit>Turn on</Submit>
    </Form>
  );
}

export function RecoveryCodes({ codes, onSaved }: { codes: string[]; onSaved(): void }): ReactNode {
  const file = `data:text/plain,${encodeURIComponent(`${codes.join("\n")}\n`)}`;
  return (
    <>
      <Notice tone="warning">
        Save these recovery codes away from your phone. Each signs you in once without it, and they are not
        shown again.
      </Notice>
      <ul
        aria-label="Recovery codes"
        className="grid grid-cols-1 gap-1.5 rounded-lg bg-sunken p-4 text-center font-mono @sm:grid-cols-2"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex items-center justify-end gap-4">
        <a href={file} download="arve-recovery-codes.txt" className="link">
          Download
        </a>
        <Button variant="primary" onClick={onSaved}>
          I have saved them
        </Button>
      </div>
    </>
  );
}

interface RequiredSecondFactorProps extends SetupProps {
  /** The person's other organizations, which they can switch to instead. */
  others: OwnOrganization[];
  switchTo: ServerAction;
}

export function RequiredSecondFactor({ others, switchTo, ...setup }: RequiredSecondFactorProps): ReactNode {
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} onSaved={() => loadFreshPage()} />;
  return (
    <>
      <SetupForm {...setup} onRecoveryCodes={setCodes} />
      {others.length > 0 && (
        <div className="flex flex-wrap items-center gap-2 border-t pt-4">
          <p className="basis-full text-muted">Or open another organization:</p>
          {others.map(({ id, name }) => (
            <ActionButton
              key={id}
              refresh={false}
              className="max-w-full"
              action={() => unwrapAction(switchTo({ organizationId: id })).then(() => loadFreshPage())}
            >
              <span className="truncate">{name}</span>
            </ActionButton>
          ))}
        </div>
      )}
    </>
  );
}
