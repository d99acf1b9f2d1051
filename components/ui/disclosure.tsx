"use client";

import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

interface DisclosureProps {
  summary: string;
  /** True if a field inside has a value. That opens it, and it stays open if the field is emptied. */
  inUse?: boolean;
  children: ReactNode;
}

export function Disclosure({ summary, inUse = false, children }: DisclosureProps): ReactNode {
  const [wasUsed, setWasUsed] = useState(inUse);
  if (inUse && !wasUsed) setWasUsed(true);
  return (
    <details open={wasUsed} className="group">
      <summary className="flex h-9 w-fit list-none items-center gap-1 rounded font-medium text-muted hover:text-ink">
        <ChevronRight className="size-4 transition group-open:rotate-90" /> {summary}
      </summary>
      <div className="mt-2 grid grid-cols-1 gap-4">{children}</div>
    </details>
  );
}
