import { type ReactNode, useId } from "react";
import type { Option } from "./options";

interface ChoiceProps {
  label: string;
  hint?: string;
  options: Option[];
  value: string;
  onChoose(value: string): void;
}

/** A labelled list that is no field of a form. */
export function Choice({ label, hint, options, value, onChoose }: ChoiceProps): ReactNode {
  const id = useId();
  return (
    <div className="min-w-0">
      <label htmlFor={id} className="mb-1 block truncate text-xs font-medium">
        {label}
      </label>
      <select id={id} className="control" value={value} onChange={({ target }) => onChoose(target.value)}>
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
