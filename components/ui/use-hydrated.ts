import { useSyncExternalStore } from "react";

const never = () => () => {};

/** False on the server, and in the browser until the page can answer a click. */
export function useHydrated(): boolean {
  return useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
}
