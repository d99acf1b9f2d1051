import { type ReactNode, useId } from "react";
import type { SelectOption } from "./options";

interface LabelledSelectProps {
  label: string;
  hint?: string;
  options: SelectOption[];
  value: string;
  onChoose(value: string): void;
}

/** A labelled select for use outside a Form. */
export function LabelledSelect({ label, hint, options, value, onChoose }: LabelledSelectProps): ReactNode {
  const id = useId();
  return (
    <div className="min-w-0">
      <label htmlFor={id} className="mb-1 block truncate text-xs font-medium">
        {label}
      </label>
      <select
        id={id}
        className="control truncate pe-6"
        value={value}
        onChange={({ target }) => onChoose(target.value)}
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
      {hint && <p className="mt-1 truncate text-xs text-muted">{hint}</p>}
    </div>
  );
}
