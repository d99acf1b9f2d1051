"use client";

import { Search } from "lucide-react";
import { usePathname, useRouter, useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from "react";
import { optionsOf, type SelectOption } from "./options";
import { useHydrated } from "./use-hydrated";

interface UrlFilters {
  get(name: string): string;
  /** Whether any is set. */
  narrowed: boolean;
  hrefWith(changes: Record<string, string>): string;
  set(changes: Record<string, string>): void;
}

/** A list's filters live in its URL, so that it can be shared, reloaded and gone back to. */
export function useFilters(): UrlFilters {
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

export function FilterBar({ children }: { children: ReactNode }): ReactNode {
  return (
    <fieldset
      aria-label="Filters"
      disabled={!useHydrated()}
      className="flex min-w-0 flex-wrap items-center gap-2"
    >
      {children}
    </fieldset>
  );
}

const TYPING_PAUSE_MS = 250;

export function SearchFilter({ placeholder }: { placeholder: string }): ReactNode {
  const filters = useFilters();
  const applied = filters.get("search");
  // Show the typed text while the user types, and otherwise the URL's value.
  const [typed, setTyped] = useState<string>();
  const [focused, setFocused] = useState(false);
  if (typed === applied && !focused) setTyped(undefined);

  const apply = useEffectEvent((search: string) => filters.set({ search }));
  useEffect(() => {
    if (typed === undefined) return;
    const timer = setTimeout(() => apply(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <div className="relative min-w-32 flex-1">
      <Search className="pointer-events-none absolute start-2.5 top-2.5 size-4 text-muted" />
      <input
        type="search"
        aria-label="Search"
        placeholder={placeholder}
        maxLength={200}
        className="control ps-8"
        value={typed ?? applied}
        onChange={(event) => setTyped(event.target.value)}
        onFocus={() => setFocused(true)}
        onBlur={() => setFocused(false)}
      />
    </div>
  );
}

interface FilterProps {
  name: string;
  label: string;
}

export function DateFilter({ name, label }: FilterProps): ReactNode {
  const filters = useFilters();
  const applied = filters.get(name);
  // A date is typed in parts, and must be left alone until it is whole.
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (input.current && input.current !== document.activeElement) input.current.value = applied;
  }, [applied]);
  return (
    <label className="flex items-center gap-2 text-muted">
      {label}
      <input
        ref={input}
        type="date"
        className="control w-auto grow text-ink"
        defaultValue={applied}
        onChange={(event) => filters.set({ [name]: event.target.value })}
      />
    </label>
  );
}

export function SelectFilter({
  name,
  label,
  options,
  onChoose,
}: FilterProps & { options: SelectOption[]; onChoose?(value: string): void }): ReactNode {
  const filters = useFilters();
  return (
    <select
      aria-label={label}
      className="control w-auto"
      value={filters.get(name)}
      onChange={({ target: { value } }) => (onChoose ? onChoose(value) : filters.set({ [name]: value }))}
    >
      {options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

const ARCHIVED_OR_NOT = optionsOf({ "": "Active", true: "Archived" });

export function ArchivedFilter(): ReactNode {
  return <SelectFilter name="archived" label="Show" options={ARCHIVED_OR_NOT} />;
}
