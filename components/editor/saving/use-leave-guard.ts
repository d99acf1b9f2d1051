import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";

interface LeaveGuardOptions {
  isUnsaved: boolean;
  isBackedUp: boolean;
  hasSaved: boolean;
  /** Returns whether it was saved. */
  trySaving(): Promise<boolean>;
  onSavedAfterLeaving(): void;
}

/** The address in this tab that a click leads to. */
function destinationOf({ target, ctrlKey, metaKey, shiftKey }: MouseEvent): string | undefined {
  const link = target instanceof Element ? target.closest("a") : null;
  const staysHere = !link || link.target === "_blank" || link.hash !== "" || ctrlKey || metaKey || shiftKey;
  return staysHere ? undefined : link.href;
}

/** Saves before a link is followed, and asks if that cannot be done. Returns whether one is being followed. */
export function useLeaveGuard({
  isUnsaved,
  isBackedUp,
  hasSaved,
  trySaving,
  onSavedAfterLeaving,
}: LeaveGuardOptions): boolean {
  const router = useRouter();
  const [isLeaving, setLeaving] = useState(false);

  const follow = useEffectEvent(async (href: string) => {
    const outlook = isBackedUp
      ? "It stays in this browser, and the editor will offer it again."
      : "It will be lost.";
    setLeaving(true);
    if ((await trySaving()) || confirm(`What you typed is not saved. ${outlook} Leave anyway?`))
      router.push(href);
    else setLeaving(false);
  });
  useEffect(() => {
    if (!isUnsaved) return;
    const listening = new AbortController();
    const { signal } = listening;
    function intercept(event: MouseEvent): void {
      const href = destinationOf(event);
      if (!href) return;
      event.preventDefault();
      void follow(href);
    }
    addEventListener("click", intercept, { capture: true, signal });
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    return () => listening.abort();
  }, [isUnsaved]);

  // The Back button cannot be held up.
  const saveLate = useEffectEvent(async () => {
    const savesNow = isUnsaved && (await trySaving());
    if (savesNow) onSavedAfterLeaving();
    // Or that button would show pages as they were before the saving. Any sooner, this would reset the editor.
    if (hasSaved || savesNow) router.refresh();
  });
  useEffect(() => () => void saveLate(), []);
  return isLeaving;
}
