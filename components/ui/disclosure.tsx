"use client";

import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

interface DisclosureProps {
  summary: string;
  /** Opens it, so that nothing which has been filled in is hidden unasked. Emptying it does not close it. */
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
