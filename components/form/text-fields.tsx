"use client";

import { type ComponentProps, type ReactNode, useState } from "react";
import { currencyDecimals } from "@/lib/core/document/currency";
import { decimal, round } from "@/lib/core/document/decimal";
import { readingsOf } from "@/lib/core/document/read-decimal";
import { Field, type FieldProps, fieldText } from "./field";
import { useFormState } from "./use-form";

type InputProps = FieldProps &
  Pick<ComponentProps<"input">, "type" | "autoComplete" | "autoFocus" | "placeholder">;

interface Typing {
  text: string;
  onText(text: string): void;
}

/**
 * Converts between typed text and a stored value. The text is shown as typed while it still parses to that
 * value.
 */
function useTyping(
  path: string,
  read: (text: string) => unknown,
  write: (value: unknown) => string = fieldText,
): Typing {
  const form = useFormState();
  const [typed, setTyped] = useState<string>();
  const written = write(form.get(path));
  return {
    text: typed !== undefined && write(read(typed)) === written ? typed : written,
    onText(text) {
      setTyped(text);
      form.set(path, read(text));
    },
  };
}

const asTyped = (text: string): string => text;

export function TextField({
  type,
  autoComplete = "off",
  autoFocus,
  placeholder,
  ...field
}: InputProps): ReactNode {
  return (
    <Field {...field} {...useTyping(field.path, asTyped)}>
      {(control) => (
        <input
          {...control}
          type={type}
          autoComplete={autoComplete}
          autoFocus={autoFocus}
          placeholder={placeholder}
          dir={type ? undefined : "auto"}
        />
      )}
    </Field>
  );
}

function growingBox(rows: number): ComponentProps<"textarea"> {
  return {
    rows,
    dir: "auto",
    style: { fieldSizing: "content", minHeight: `calc(${rows}lh + 1rem)`, maxHeight: "24rem" },
  };
}

export function TextArea({ rows = 3, ...field }: FieldProps & { rows?: number }): ReactNode {
  return (
    <Field {...field} {...useTyping(field.path, asTyped)}>
      {(control) => <textarea {...control} {...growingBox(rows)} />}
    </Field>
  );
}

/** A list of texts, one to a line. */
export function LinesField(field: FieldProps): ReactNode {
  const typing = useTyping(
    field.path,
    (text) =>
      text
        .split("\n")
        .map((line) => line.trim())
        .filter(Boolean),
    (lines) => (Array.isArray(lines) ? lines.join("\n") : ""),
  );
  return (
    <Field {...field} {...typing}>
      {(control) => <textarea {...control} {...growingBox(2)} />}
    </Field>
  );
}

export function IntegerField({ placeholder, ...field }: InputProps): ReactNode {
  // Other text is sent as typed, so that the server reports an error for this field.
  const typing = useTyping(field.path, (text) => (/^\s*-?\d{1,15}\s*$/.test(text) ? Number(text) : text));
  return (
    <Field {...field} {...typing}>
      {(control) => <input {...control} inputMode="numeric" autoComplete="off" placeholder={placeholder} />}
    </Field>
  );
}

interface DecimalFieldProps extends InputProps {
  /** It is an amount of this currency, and so has no more decimals than that. */
  currency?: string;
  /** A percentage is never in the thousands. */
  isPercent?: boolean;
}

export function DecimalField({ placeholder, currency, isPercent, ...field }: DecimalFieldProps): ReactNode {
  const form = useFormState();
  const typing = useTyping(field.path, (text) => {
    const [reading = text, other] = readingsOf(text);
    if (other === undefined) return reading;
    if (isPercent) return reading.includes(".") ? reading : other;
    // An ambiguous number such as 1.250 is stored with a comma, which the API refuses until the user chooses.
    return text.replace(".", ",");
  });
  const held = fieldText(form.get(field.path));
  const readings = (held.includes(",") ? readingsOf(held) : [])
    .map(decimal)
    .filter((reading) => !currency || round(reading, currencyDecimals(currency)).eq(reading))
    .sort((a, b) => a.abs().cmp(b.abs()))
    .map((reading) => reading.toFixed());
  const question = readings.length > 0 && (
    <span
      role="group"
      aria-label={`What ${typing.text} means`}
      className="flex flex-wrap gap-x-2 text-warning"
    >
      Do you mean
      {readings.map((reading) => (
        <button key={reading} type="button" className="link" onClick={() => form.set(field.path, reading)}>
          {reading}
        </button>
      ))}
    </span>
  );
  return (
    <Field {...field} {...typing} question={question}>
      {(control) => (
        <input {...control} className="block control figure" autoComplete="off" placeholder={placeholder} />
      )}
    </Field>
  );
}
