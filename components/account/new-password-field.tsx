import type { ReactNode } from "react";
import { MIN_PASSWORD_LENGTH } from "@/lib/accounts/auth/schemas";
import { TextField } from "../form/text-fields";

// In a file of its own, so that the sign-in page does not load the schemas and zod.

export function NewPasswordField({
  path = "newPassword",
  label = "New password",
}: {
  path?: string;
  label?: string;
}): ReactNode {
  return (
    <TextField
      path={path}
      label={label}
      type="password"
      autoComplete="new-password"
      hint={`At least ${MIN_PASSWORD_LENGTH} characters.`}
    />
  );
}
