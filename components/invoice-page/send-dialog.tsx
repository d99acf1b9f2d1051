"use client";

import { Send } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import type { LetterView } from "@/lib/accounts/outbox/schemas";
import { api } from "../api";
import { Form, Submit } from "../form/form";
import { withRecipients } from "../form/form-values";
import { TextArea, TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { NoProviderNotice } from "../outbox/email-status";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { FieldColumns } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { useLoaded } from "../ui/use-loaded";

interface ComposerProps {
  invoiceId: string;
  onSent(): void;
}

function LetterForm({ invoiceId, onSent, letter }: ComposerProps & { letter: LetterView }): ReactNode {
  const { sendsMail } = useOrganization();
  const form = useForm({
    to: letter.to.join(", "),
    cc: letter.cc.join(", "),
    subject: letter.subject,
    body: letter.body,
  });
  return (
    <Form
      form={form}
      onSubmit={() => api("POST", `/invoices/${invoiceId}/send`, withRecipients(form.values)).then(onSent)}
    >
      <NoProviderNotice />
      <FieldColumns>
        <TextField path="to" label="To" hint="Put commas between addresses." />
        <TextField path="cc" label="Cc" />
      </FieldColumns>
      <TextField path="subject" label="Subject" />
      <TextArea
        path="body"
        label="Message"
        rows={7}
        hint={
          letter.replyTo
            ? `Replies go to ${letter.replyTo}.`
            : "Add your company's email under Settings, or replies cannot reach you."
        }
      />
      <Submit>{sendsMail ? "Send the email" : "Keep in the outbox"}</Submit>
    </Form>
  );
}

function Composer(props: ComposerProps): ReactNode {
  const { value, error } = useLoaded(
    useCallback(() => api<LetterView>("GET", `/invoices/${props.invoiceId}/letter`), [props.invoiceId]),
  );
  if (error) return <Notice tone="danger">{error.message}</Notice>;
  return value ? (
    <LetterForm {...props} letter={value} />
  ) : (
    <div aria-busy className="h-80 rounded-lg bg-sunken motion-safe:animate-pulse" />
  );
}

export function SendDialog({ invoiceId }: { invoiceId: string }): ReactNode {
  return (
    <Dialog
      wide
      trigger={
        <Button variant="primary" icon={<Send />}>
          Send
        </Button>
      }
      title="Send by email"
      description="The archived file is attached."
    >
      {(close) => <Composer invoiceId={invoiceId} onSent={close} />}
    </Dialog>
  );
}
