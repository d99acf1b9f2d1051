import { StartupError } from "@/lib/core/errors";

/** From this call on, a signal to stop no longer ends the process, so what is open can be closed first. */
export function untilSignalled(): Promise<void> {
  // The listeners stay, because Ctrl-C arrives twice: from the terminal, and passed on by npm.
  return new Promise((resolve) =>
    ["SIGINT", "SIGTERM", "SIGHUP"].forEach((signal) => process.on(signal, () => resolve())),
  );
}

/** For long work, which should stop at a signal and still close what it opened. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  void untilSignalled().then(() => controller.abort(new StartupError("Interrupted.")));
  return controller.signal;
}
