import { FileQuestion } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "../ui/button";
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
