import { useEffect, useEffectEvent } from "react";

/** The URL that a click would open in this tab, if any. */
function destinationOf({ target, ctrlKey, metaKey, shiftKey }: MouseEvent): string | undefined {
  const link = target instanceof Element ? target.closest("a") : null;
  if (!link || ctrlKey || metaKey || shiftKey) return undefined;
  return link.target === "_blank" || link.hash !== "" || link.hasAttribute("download")
    ? undefined
    : link.href;
}

/** While something is unsaved, a link is handed to `follow`, and the browser asks before it closes the page. */
export function useBeforeLeaving(isUnsaved: boolean, follow: (href: string) => unknown): void {
  const onLink = useEffectEvent(follow);
  useEffect(() => {
    if (!isUnsaved) return;
    const listening = new AbortController();
    const { signal } = listening;
    function intercept(event: MouseEvent): void {
      const href = destinationOf(event);
      if (!href) return;
      event.preventDefault();
      onLink(href);
    }
    addEventListener("click", intercept, { capture: true, signal });
    addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    return () => listening.abort();
  }, [isUnsaved]);
}
