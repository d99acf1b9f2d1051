"use client";

import { type ReactNode, useState } from "react";
import { ArveError } from "@/lib/core/errors";
import { TextField } from "../form/text-fields";

export function CodeField(): ReactNode {
  return (
    <TextField
      path="code"
      label="Code"
      autoComplete="one-time-code"
      autoFocus
      hint="From your authenticator app. Without it, use a recovery code."
    />
  );
}

interface CodeStep {
  /** Nothing, until the server has asked for a code. */
  codeField: ReactNode;
  submit(): Promise<void>;
}

/** For a form that signs in. If the account has a second factor, the form is sent again with a code. */
export function useCodeStep(signIn: () => Promise<unknown>): CodeStep {
  const [isAsked, setAsked] = useState(false);
  return {
    codeField: isAsked && <CodeField />,
    async submit() {
      try {
        await signIn();
      } catch (error) {
        if (isAsked || !(error instanceof ArveError && error.code === "code_required")) throw error;
        setAsked(true);
      }
    },
  };
}
