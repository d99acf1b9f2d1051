/** From this call on, a signal to stop no longer ends the process, so what is open can be closed first. */
export function untilSignalled(): Promise<void> {
  // The listeners stay, because Ctrl-C arrives twice: from the terminal, and passed on by npm.
  return new Promise((resolve) =>
    ["SIGINT", "SIGTERM", "SIGHUP"].forEach((signal) => process.on(signal, () => resolve())),
  );
}
