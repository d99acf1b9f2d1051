import { ArveError } from "@/lib/core/errors";
import type { DraftRow } from "../load-invoice";

/** A caller that says which version it has seen is kept from acting on any other. */
export function requireVersion({ version }: DraftRow, seen: number | null | undefined): void {
  if ((seen ?? version) === version) return;
  throw new ArveError(
    "draft_changed",
    "This draft has been changed since you opened it. Look at it again first.",
  );
}
