import { Link2Off } from "lucide-react";
import type { ReactNode } from "react";
import { EmptyState } from "@/components/ui/empty-state";

export default function LinkGonePage(): ReactNode {
  return (
    <main className="mx-auto max-w-xl px-4 py-24">
      <EmptyState
        icon={<Link2Off />}
        title="This link no longer works"
        description="Ask the sender of the invoice for a new one."
      />
    </main>
  );
}
