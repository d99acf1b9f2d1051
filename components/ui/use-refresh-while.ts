import { useRouter } from "next/navigation";
import { useEffect } from "react";

const FIRST_WAIT_MS = 600;
const LONGEST_WAIT_MS = 15_000;

/** Reads the page's data again, ever less often, for as long as it waits on work in the background. */
export function useRefreshWhile(waiting: boolean): void {
  const router = useRouter();
  useEffect(() => {
    if (!waiting) return;
    let timer: ReturnType<typeof setTimeout>;
    function refreshAfter(waitMs: number): void {
      timer = setTimeout(() => {
        // A refresh that fails makes Next.js reload the whole page.
        if (!document.hidden && navigator.onLine) router.refresh();
        refreshAfter(Math.min(waitMs * 1.2, LONGEST_WAIT_MS));
      }, waitMs);
    }
    refreshAfter(FIRST_WAIT_MS);
    return () => clearTimeout(timer);
  }, [waiting, router]);
}
