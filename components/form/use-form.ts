import { createContext, use, useState } from "react";
import { type Task, useTask } from "../ui/use-task";
import { valueAt, withValue } from "./paths";

export interface FormState<Values = unknown> {
  values: Values;
  task: Task;
  get(path: string): unknown;
  set(path: string, value: unknown): void;
  merge(changes: Partial<Values>): void;
  replace(values: Values): void;
  /** The refusal of a field, for as long as it holds what was refused. */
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
