import { useRouter } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";
import { useBeforeLeaving } from "../../ui/use-before-leaving";

interface LeaveGuardOptions {
  isUnsaved: boolean;
  isBackedUp: boolean;
  hasSaved: boolean;
  /** Returns whether it was saved. */
  trySaving(): Promise<boolean>;
  onSavedAfterLeaving(): void;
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

  useBeforeLeaving(isUnsaved, async (href: string) => {
    const outlook = isBackedUp
      ? "It stays in this browser, and the editor will offer it again."
      : "It will be lost.";
    setLeaving(true);
    if ((await trySaving()) || confirm(`What you typed is not saved. ${outlook} Leave anyway?`))
      router.push(href);
    else setLeaving(false);
  });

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
