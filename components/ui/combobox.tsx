"use client";

import clsx from "clsx";
import { useCombobox } from "downshift";
import { type ComponentProps, type ReactNode, useCallback, useId, useState } from "react";
import type { Page } from "@/lib/core/paging";
import { request } from "../api";
import { useLoaded } from "./use-loaded";

export interface ComboboxProps<Item> {
  label: string;
  /** An API list that takes `search`. */
  source: string;
  text: string;
  onType(text: string): void;
  onPick(item: Item): void;
  describe(item: Item): [name: string, detail?: string];
  /** Shown when nothing matches. Without it, the list stays closed. */
  noMatch?: string;
  input?: ComponentProps<"input">;
}

const SHOWN = 8;
const TYPING_PAUSE_MS = 150;

/** A text box that offers matching records as one types. */
export function Combobox<Item extends { id: string }>(props: ComboboxProps<Item>): ReactNode {
  const { label, source, text, onType, onPick, describe, noMatch, input } = props;
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const search = useCallback(
    async (signal: AbortSignal): Promise<Item[]> => {
      if (!isOpen) return [];
      const query = new URLSearchParams({ search: text.slice(0, 200), limit: String(SHOWN) }).toString();
      const response = await request("GET", `${source}?${query}`, undefined, { signal });
      return ((await response.json()) as Page<Item>).data;
    },
    [source, text, isOpen],
  );
  const { value: items = [], error, loading } = useLoaded(search, TYPING_PAUSE_MS);
  const { getInputProps, getMenuProps, getItemProps, highlightedIndex } = useCombobox({
    id,
    inputId: input?.id ?? `${id}-input`,
    items,
    isOpen,
    inputValue: text,
    selectedItem: null,
    itemToString: () => "",
    onIsOpenChange: (changes) => setOpen(changes.isOpen),
    onSelectedItemChange: ({ selectedItem }) => selectedItem && onPick(selectedItem),
  });
  const remark = noMatch && (error?.message ?? (loading || items.length > 0 ? undefined : noMatch));

  return (
    <div className="relative">
      <input
        className="control"
        dir="auto"
        {...input}
        {...getInputProps({ "aria-label": label, onChange: (event) => onType(event.currentTarget.value) })}
      />
      <div
        className={clsx(
          "absolute inset-x-0 top-full popup mt-1",
          !(isOpen && (remark ?? items.length)) && "hidden",
        )}
      >
        <ul {...getMenuProps({ "aria-label": "Matches" })}>
          {isOpen &&
            items.map((item, index) => {
              const [name, detail] = describe(item);
              return (
                <li
                  key={item.id}
                  className={clsx(
                    "flex cursor-pointer justify-between gap-4 rounded-md px-2.5 py-2",
                    index === highlightedIndex && "bg-sunken",
                  )}
                  {...getItemProps({ item, index })}
                >
                  <span className="truncate">{name}</span>
                  <span className="shrink-0 text-muted">{detail}</span>
                </li>
              );
            })}
        </ul>
        {remark && <p className="px-2.5 py-2 text-muted">{remark}</p>}
      </div>
    </div>
  );
}
