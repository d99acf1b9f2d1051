import { usePathname, useRouter, useSearchParams } from "next/navigation";

interface Filters {
  get(name: string): string;
  /** Whether any is set. */
  narrowed: boolean;
  hrefWith(changes: Record<string, string>): string;
  set(changes: Record<string, string>): void;
}

/** A list's filters live in its address, so that it can be shared, reloaded and gone back to. */
export function useFilters(): Filters {
  const router = useRouter();
  const pathname = usePathname();
  const current = useSearchParams();
  function hrefWith(changes: Record<string, string>): string {
    const kept = Object.entries({ ...Object.fromEntries(current), cursor: "", ...changes }).filter(
      ([, value]) => value,
    );
    return kept.length > 0 ? `${pathname}?${new URLSearchParams(kept).toString()}` : pathname;
  }
  return {
    get: (name) => current.get(name) ?? "",
    narrowed: current.size > 0,
    hrefWith,
    set: (changes) => router.replace(hrefWith(changes), { scroll: false }),
  };
}
