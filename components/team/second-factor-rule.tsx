"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { api } from "../api";
import { Can } from "../shell/can";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Confirm } from "../ui/dialog";

interface SecondFactorRuleProps {
  required: boolean;
  /** Whether the person who is looking has one. */
  hasOwn: boolean;
}

function ChangeRule({ required, hasOwn }: SecondFactorRuleProps): ReactNode {
  if (!required && !hasOwn) {
    return (
      <p className="text-muted">
        To require it, first{" "}
        <Link href="/settings/account" className="link underline">
          turn on your own
        </Link>
        .
      </p>
    );
  }
  return (
    <Confirm
      trigger={<Button className="justify-self-end">{required ? "Make it optional" : "Require it"}</Button>}
      title={required ? "Make the second factor optional?" : "Require a second factor?"}
      description={
        required
          ? "Those who have one keep it."
          : "Members who have none must set one up before they see anything more, even if they are signed in now. API keys keep working."
      }
      confirm={required ? "Make optional" : "Require"}
      action={() => api("PUT", "/organization/second-factor", { required: !required })}
    />
  );
}

export function SecondFactorRule(rule: SecondFactorRuleProps): ReactNode {
  return (
    <Card
      title="Second factor"
      description="An owner can require every member to sign in with a code from an authenticator app."
      actions={
        <Badge tone={rule.required ? "good" : "neutral"}>{rule.required ? "Required" : "Optional"}</Badge>
      }
    >
      <Can do="own">
        <ChangeRule {...rule} />
      </Can>
    </Card>
  );
}
