"use client";

import { Check } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { ArveError, FieldError } from "@/lib/core/errors";
import { Button, type ButtonProps } from "../ui/button";
import { Notice } from "../ui/notice";
import { useBeforeLeaving } from "../ui/use-before-leaving";
import { describePath } from "./form-values";
import { FormContext, type FormState, useFormState } from "./use-form";

interface FormProps {
  form: FormState;
  onSubmit(): unknown;
  /** Asks before a link or the closing of the tab throws away what was typed. */
  guarded?: boolean;
  children: ReactNode;
}

export function Form({ form, onSubmit, guarded = false, children }: FormProps): ReactNode {
  const router = useRouter();
  useBeforeLeaving(guarded && form.dirty, (href) => {
    if (confirm("What you typed is not saved, and will be lost. Leave anyway?")) router.push(href);
  });
  return (
    <FormContext value={form}>
      <form
        method="post"
        noValidate
        className="grid grid-cols-1 gap-4"
        onSubmit={(event) => {
          event.preventDefault();
          // React passes the event on from a form in a dialog to the form that opened it.
          event.stopPropagation();
          form.submit(onSubmit);
        }}
      >
        {children}
      </form>
    </FormContext>
  );
}

/** Takes the user to the first field that was refused, and spells out whatever has no field to show it. */
function FormError(): ReactNode {
  const { error } = useFormState().task;
  return error && <FormErrorNotice key={error.message} error={error} />;
}

function FormErrorNotice({ error }: { error: ArveError }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const [unplaced, setUnplaced] = useState<FieldError[]>([]);
  const { errorAt } = useFormState();
  const hasMarked = error.fields.some((field) => !unplaced.includes(field) && errorAt(field.path));
  useEffect(() => {
    const refused = [
      ...(box.current?.closest("form")?.querySelectorAll<HTMLInputElement>("[aria-invalid=true]") ?? []),
    ];
    for (const field of refused) field.closest("details")?.setAttribute("open", "");
    if (refused[0]) refused[0].focus();
    else box.current?.scrollIntoView({ block: "nearest" });
    setUnplaced(error.fields.filter(({ path }) => !refused.some(({ name }) => name === path)));
  }, [error]);

  return (
    <div ref={box} hidden={error.fields.length > 0 && unplaced.length === 0 && !hasMarked}>
      <Notice tone="danger">
        {error.fields.length === 0 && <p>{error.message}</p>}
        {hasMarked && <p>Check the marked fields.</p>}
        {unplaced.map(({ path, message }) => (
          <p key={path + message}>{path ? `${describePath(path)}: ${message}` : message}</p>
        ))}
      </Notice>
    </div>
  );
}

/** The end of a form: its error, its submit button and the `done` message. */
export function Submit({ done, ...button }: ButtonProps & { done?: string }): ReactNode {
  const { task, dirty } = useFormState();
  return (
    <>
      <FormError />
      <div className="flex items-center justify-end gap-3">
        {done && task.succeeded && !dirty && (
          <span role="status" className="flex items-center gap-1 text-good">
            <Check className="size-4 shrink-0" /> {done}
          </span>
        )}
        <Button type="submit" variant="primary" pending={task.pending} {...button} />
      </div>
    </>
  );
}
