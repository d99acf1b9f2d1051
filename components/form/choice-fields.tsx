"use client";

import { type ReactNode, useMemo } from "react";
import type { NamedList, SelectOption } from "../ui/options";
import { useHydrated } from "../ui/use-hydrated";
import { Field, type FieldProps, fieldText } from "./field";
import { useFormState } from "./use-form";

interface SelectProps extends FieldProps {
  options: SelectOption[] | NamedList;
  /** The label of the empty option. Without it, there is no empty option. */
  none?: string;
  /** Called instead of setting the value. */
  onChoose?(value: string): void;
}

function useOptions(options: SelectProps["options"], chosen: string): SelectOption[] {
  const hydrated = useHydrated();
  const listed = useMemo(() => {
    if (Array.isArray(options)) return options;
    const named = hydrated ? options.values().map((value) => ({ value, label: options.nameOf(value) })) : [];
    return named.sort((a, b) => a.label.localeCompare(b.label, "en"));
  }, [options, hydrated]);
  if (chosen === "" || listed.some(({ value }) => value === chosen)) return listed;
  // The API takes more than a list offers, such as the locale de-AT, and the form must not lose it.
  return [{ value: chosen, label: Array.isArray(options) ? chosen : options.nameOf(chosen) }, ...listed];
}

export function SelectField({ options, none, onChoose, ...field }: SelectProps): ReactNode {
  const form = useFormState();
  const chosen = fieldText(form.get(field.path));
  const shown = useOptions(options, chosen);
  return (
    <Field {...field} text={chosen} onText={onChoose ?? ((value) => form.set(field.path, value))}>
      {(control) => (
        <select {...control}>
          {none !== undefined && <option value="">{none}</option>}
          {shown.map(({ value, label }) => (
            <option key={value} value={value} suppressHydrationWarning>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function CheckboxField({ path, label, hint }: FieldProps): ReactNode {
  const form = useFormState();
  return (
    <label className="flex items-start gap-2.5">
      <input
        type="checkbox"
        className="mt-0.5 size-4 shrink-0"
        checked={form.get(path) === true}
        onChange={(event) => form.set(path, event.target.checked)}
      />
      <span>
        {label}
        {hint && <span className="block text-xs text-muted">{hint}</span>}
      </span>
    </label>
  );
}
