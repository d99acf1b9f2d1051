"use client";

import { CloudAlert, FileQuestion } from "lucide-react";
import type { ReactNode } from "react";
import { Button, ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";

export function NotFound(): ReactNode {
  return (
    <EmptyState
      icon={<FileQuestion />}
      title="There is nothing here"
      description="The address may be mistyped, or what it led to may have been deleted."
    >
      <ButtonLink href="/">Go to the dashboard</ButtonLink>
    </EmptyState>
  );
}

export function PageFailure(): ReactNode {
  return (
    <EmptyState
      icon={<CloudAlert />}
      title="This page could not be shown"
      description="Nothing that you saved is lost. If it happens again, the server's log has the cause."
    >
      <Button variant="primary" onClick={() => location.reload()}>
        Try again
      </Button>
    </EmptyState>
  );
}
