"use client";

import clsx from "clsx";
import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { type ReactNode, useState } from "react";
import type { ArveError } from "@/lib/core/errors";
import { Button, type ButtonProps } from "./button";
import { Notice } from "./notice";
import { useLoaded } from "./use-loaded";
import { useTask } from "./use-task";

interface DialogProps {
  trigger: ReactNode;
  title: string;
  description: ReactNode;
  wide?: boolean;
  /** Mounted only while the dialog is open, so each opening starts afresh. */
  children(close: () => void): ReactNode;
}

export function Dialog({ trigger, title, description, wide, children }: DialogProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Primitive.Root open={open} onOpenChange={setOpen}>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Overlay className="fixed inset-0 z-40 grid grid-cols-1 place-items-center overflow-y-auto bg-shade p-3">
          <Primitive.Content
            // A stray click must not throw away what was typed.
            onPointerDownOutside={(event) => event.preventDefault()}
            className={clsx(
              "@container relative grid w-full grid-cols-1 gap-4 rounded-xl border bg-surface p-5 shadow-xl",
              wide ? "max-w-2xl" : "max-w-md",
            )}
          >
            <div className="pe-8">
              <Primitive.Title className="text-base font-semibold">{title}</Primitive.Title>
              <Primitive.Description className="mt-1 text-muted">{description}</Primitive.Description>
            </div>
            {children(() => setOpen(false))}
            <Primitive.Close asChild>
              <Button variant="quiet" aria-label="Close" icon={<X />} className="absolute end-3 top-3" />
            </Primitive.Close>
          </Primitive.Content>
        </Primitive.Overlay>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

interface Confirmation {
  /** Loads warnings, on opening and again on confirming. If there is a new one, the user must confirm again. */
  cautions?(): Promise<string[]>;
  confirm: string;
  variant?: ButtonProps["variant"];
  action(): unknown;
  explain?(error: ArveError): ReactNode;
}

function ConfirmBody({
  cautions,
  confirm,
  variant = "primary",
  action,
  explain,
  close,
}: Confirmation & { close(): void }): ReactNode {
  const task = useTask();
  // The page behind may be refreshed meanwhile. What is confirmed is what it showed when this opened.
  const [asked] = useState({ action, cautions: cautions ?? (() => Promise.resolve([])) });
  const checked = useLoaded(asked.cautions);
  const [rechecked, setRechecked] = useState<string[]>();
  const shown = rechecked ?? checked.value ?? [];
  async function actAndClose(): Promise<void> {
    const current = await asked.cautions();
    if (current.some((caution) => !shown.includes(caution))) return setRechecked(current);
    await asked.action();
    close();
  }
  return (
    <>
      {checked.error && !rechecked && (
        <Notice tone="warning">This could not be checked. {checked.error.message}</Notice>
      )}
      {shown.length > 0 && (
        <Notice tone="warning">
          {rechecked && (
            <p className="font-medium">Nothing has been done yet. Read this, and confirm again.</p>
          )}
          {shown.map((caution, index) => (
            <p key={index}>{caution}</p>
          ))}
        </Notice>
      )}
      {task.error && <Notice tone="danger">{explain?.(task.error) ?? task.error.message}</Notice>}
      <div className="flex justify-end gap-2">
        <Button onClick={close}>Cancel</Button>
        <Button
          variant={variant}
          pending={task.pending}
          disabled={cautions && checked.loading}
          onClick={() => task.run(actAndClose)}
        >
          {confirm}
        </Button>
      </div>
    </>
  );
}

/** Asks before something that cannot be undone, and stays open to say why if it is refused. */
export function Confirm({
  trigger,
  title,
  description,
  ...confirmation
}: Omit<DialogProps, "children"> & Confirmation): ReactNode {
  return (
    <Dialog trigger={trigger} title={title} description={description}>
      {(close) => <ConfirmBody {...confirmation} close={close} />}
    </Dialog>
  );
}
