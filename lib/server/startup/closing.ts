// Closing what was opened, when the work ends, fails or is stopped by a signal.
import { ArveError, StartupError } from "@/lib/core/errors";
import { isCausedByFullDisk } from "@/lib/platform/explain-failure";

/** Registers something to be closed. Things close in the reverse of the order that they opened in. */
export type Defer = (close: () => unknown) => void;

async function closeAll([first, ...later]: (() => unknown)[]): Promise<void> {
  if (!first) return;
  try {
    await closeAll(later);
  } finally {
    await first();
  }
}

/** Runs the work and then closes all that it deferred, even if it or one of the closings fails. */
export async function closingAfter<Result>(work: (defer: Defer) => Promise<Result>): Promise<Result> {
  const closings: (() => unknown)[] = [];
  try {
    return await work((close) => closings.push(close));
  } finally {
    await closeAll(closings);
  }
}

/** From this call on, a signal to stop no longer ends the process, so what is open can be closed first. */
export function untilSignalled(): Promise<void> {
  // The listeners stay, because Ctrl-C arrives twice: from the terminal, and passed on by npm.
  return new Promise((resolve) =>
    ["SIGINT", "SIGTERM", "SIGHUP"].forEach((signal) => process.on(signal, () => resolve())),
  );
}

/** For long work, which should stop at a signal and still close what it opened. */
export function abortOnSignal(): AbortSignal {
  const controller = new AbortController();
  void untilSignalled().then(() => controller.abort(new StartupError("Interrupted.")));
  return controller.signal;
}

/** Why a command or the server had to stop. Undefined for an error of ours, whose stack is wanted. */
export function sentenceForOperator(error: unknown): string | undefined {
  if (error instanceof StartupError || error instanceof ArveError) return error.message;
  return isCausedByFullDisk(error) ? "The disk is full; make room, and run this again." : undefined;
}
