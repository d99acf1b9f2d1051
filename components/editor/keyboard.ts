import type { KeyboardEvent } from "react";

const FIELDS = "input, select, textarea, [type=submit]";

/**
 * An Enter that is not a new line in a text, a press of a button, a pick from a list or the end of a
 * composed word.
 */
export function isPlainEnter({ key, target, ctrlKey, metaKey, nativeEvent }: KeyboardEvent): boolean {
  const isPicking = target instanceof Element && Boolean(target.getAttribute("aria-activedescendant"));
  return (
    key === "Enter" &&
    target instanceof HTMLInputElement &&
    !(ctrlKey || metaKey || isPicking || nativeEvent.isComposing)
  );
}

export function focusField(form: ParentNode | null | undefined, path: string): void {
  const field = form?.querySelector<HTMLElement>(`[name="${path}"]`);
  field?.focus();
  if (field instanceof HTMLInputElement && document.activeElement === field) field.select();
}

/** Enter moves on to the next field, where a browser would submit. Ctrl+Enter submits. */
export function handleFormKeys(event: KeyboardEvent<HTMLElement>): void {
  const { key, target, currentTarget, ctrlKey, metaKey } = event;
  // React also passes on what happens in a dialog, which has a form of its own.
  if (!(target instanceof HTMLElement) || !currentTarget.contains(target)) return;
  if (key === "Enter" && (ctrlKey || metaKey)) {
    event.preventDefault();
    currentTarget.closest("form")?.requestSubmit();
  } else if (isPlainEnter(event) || (key === "Enter" && target instanceof HTMLSelectElement)) {
    event.preventDefault();
    const fields = [...currentTarget.querySelectorAll<HTMLElement>(FIELDS)];
    // Try each following field in turn, since a hidden one cannot take the focus.
    fields
      .slice(fields.indexOf(target) + 1)
      .some((field) => (field.focus(), document.activeElement === field));
  }
}
