import { createContext, use, useState } from "react";
import { api } from "../api";
import { type Task, useTask } from "../ui/use-task";
import { changedFields, mergeChanges, valueAt, withValue } from "./form-values";

export interface FormState<Values = unknown> {
  values: Values;
  task: Task;
  get(path: string): unknown;
  set(path: string, value: unknown): void;
  merge(changes: Partial<Values>): void;
  replace(values: Values): void;
  /** The server's error for a field, until the field is edited. */
  errorAt(path: string): string | undefined;
  /** What was last submitted with success, or else what the form began with. */
  saved: Values;
  dirty: boolean;
  submit(work: () => unknown): void;
}

/** Holds a form's values in the shape of the request that it makes. A refusal leaves them as they are. */
export function useForm<Values>(initial: Values, options?: { refresh?: boolean }): FormState<Values> {
  const task = useTask(options);
  const [values, setValues] = useState(initial);
  const [submitted, setSubmitted] = useState(values);
  const [saved, setSaved] = useState(values);
  return {
    values,
    task,
    saved,
    dirty: values !== saved,
    get: (path) => valueAt(values, path),
    set: (path, value) => setValues((before) => withValue(before, path, value)),
    merge: (changes) => setValues((before) => ({ ...before, ...changes })),
    replace: setValues,
    errorAt: (path) =>
      valueAt(values, path) === valueAt(submitted, path)
        ? task.error?.fields.find((field) => field.path === path)?.message
        : undefined,
    submit(work) {
      setSubmitted(values);
      task.run(async () => {
        await work();
        setSaved(values);
      });
    },
  };
}

export const FormContext = createContext<FormState | undefined>(undefined);

export function useFormState(): FormState {
  const form = use(FormContext);
  if (!form) throw new Error("A field must be inside a Form.");
  return form;
}

/**
 * A PATCH body of the changed fields, each merged with what is stored now, so that no colleague's change is
 * undone.
 */
export async function changesTo<Values extends object>(
  path: string,
  { saved, values }: FormState<Values>,
): Promise<Partial<Values>> {
  const stored = await api("GET", path);
  const changes = Object.entries(changedFields(saved, values)).map(([field, value]) => [
    field,
    mergeChanges(valueAt(saved, field), value, valueAt(stored, field)) ?? null,
  ]);
  return Object.fromEntries(changes) as Partial<Values>;
}
