"use client";

import type { ReactNode } from "react";
import { NewPasswordField } from "../account/new-password-field";
import { type ServerAction, settle } from "../api";
import { Form, Submit } from "../form/form";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { Card, Columns } from "../ui/card";

interface PasswordSettingsProps {
  user: { email: string; hasPassword: boolean };
  action: ServerAction;
}

export function PasswordSettings({ user, action }: PasswordSettingsProps): ReactNode {
  const form = useForm({ currentPassword: "", newPassword: "" });
  return (
    <Card title="Password" description={`For ${user.email}. A new one signs you out everywhere else.`}>
      <Form form={form} onSubmit={() => settle(action(form.values))}>
        <Columns>
          {user.hasPassword && (
            <TextField
              path="currentPassword"
              label="Current password"
              type="password"
              autoComplete="current-password"
            />
          )}
          <NewPasswordField />
        </Columns>
        <Submit done="Your password is set">Set password</Submit>
      </Form>
    </Card>
  );
}
