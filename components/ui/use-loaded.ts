import { useEffect, useState } from "react";
import type { ArveError } from "@/lib/core/errors";
import { asArveError } from "./use-task";

type Load<Value> = (signal: AbortSignal) => Promise<Value>;

interface Loaded<Value> {
  /** The last value that arrived, which stays while the next is on its way. */
  value?: Value;
  error?: ArveError;
  loading: boolean;
  retry(): void;
}

/** Calls `load` whenever it changes and has then stayed the same for the delay. Make it with `useCallback`. */
export function useLoaded<Value>(load: Load<Value>, delayMs = 0): Loaded<Value> {
  const [attempt, setAttempt] = useState(0);
  const [last, setLast] = useState<{ from?: Load<Value>; value?: Value; error?: ArveError }>({});

  useEffect(() => {
    const outdated = new AbortController();
    const { signal } = outdated;
    const timer = setTimeout(() => {
      load(signal).then(
        (value) => signal.aborted || setLast({ from: load, value }),
        (cause: unknown) =>
          signal.aborted || setLast(({ value }) => ({ from: load, value, error: asArveError(cause) })),
      );
    }, delayMs);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, [load, delayMs, attempt]);

  function retry(): void {
    setLast(({ value }) => ({ value }));
    setAttempt(attempt + 1);
  }
  return { value: last.value, error: last.error, loading: last.from !== load, retry };
}
