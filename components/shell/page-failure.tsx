"use client";

import { CloudAlert } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../ui/button";
import { EmptyState } from "../ui/empty-state";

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
