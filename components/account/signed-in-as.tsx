"use client";

import { type ReactNode, startTransition } from "react";

export function SignedInAs({ email, signOut }: { email: string; signOut(): Promise<void> }): ReactNode {
  return (
    <>
      Signed in as {email}.{" "}
      <button type="button" className="link" onClick={() => startTransition(signOut)}>
        Sign out
      </button>
    </>
  );
}
