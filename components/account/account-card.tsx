"use client";

import { type ReactNode, startTransition } from "react";
import { Card } from "../ui/card";

interface AccountCardProps {
  title: string;
  description?: string;
  footer?: ReactNode;
  children: ReactNode;
}

export function AccountCard({ title, description, footer, children }: AccountCardProps): ReactNode {
  return (
    <>
      <Card>
        <div>
          <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
          {description && <p className="mt-1 text-muted">{description}</p>}
        </div>
        {children}
      </Card>
      {footer && <p className="text-center text-muted">{footer}</p>}
    </>
  );
}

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
