import { useRouter } from "next/navigation";
import { useState, useTransition } from "react";
import { ArveError } from "@/lib/core/errors";

export interface Task {
  run(work: () => unknown): void;
  /** Stays true until the pages that the work refreshed or opened have arrived. */
  pending: boolean;
  error: ArveError | undefined;
  succeeded: boolean;
}

export function asArveError(cause: unknown): ArveError {
  if (cause instanceof ArveError) return cause;
  reportError(cause);
  return new ArveError("internal_error", "Something went wrong in this page. Reload it and try again.");
}

/** Runs a user's action and tracks its state. On success, the page's data is reloaded. */
export function useTask({ refresh = true }: { refresh?: boolean } = {}): Task {
  const router = useRouter();
  const [pending, startTransition] = useTransition();
  const [outcome, setOutcome] = useState<ArveError | "succeeded">();
  return {
    pending,
    error: outcome === "succeeded" ? undefined : outcome,
    succeeded: outcome === "succeeded" && !pending,
    run(work) {
      if (pending) return;
      setOutcome(undefined);
      startTransition(async () => {
        try {
          await work();
          setOutcome("succeeded");
          if (refresh) startTransition(() => router.refresh());
        } catch (cause) {
          setOutcome(asArveError(cause));
        }
      });
    },
  };
}
