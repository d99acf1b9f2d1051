"use client";

import { Send } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../api";
import { Form, Submit } from "../form/form";
import { withRecipients } from "../form/recipients";
import { TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { NoProviderNotice } from "../outbox/no-provider-notice";
import { Can } from "../shell/can";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";

interface SendProps {
  reportId: string;
  /** The customer's address, if they have one. */
  to: string | undefined;
}

function SendForm({ reportId, to = "", close }: SendProps & { close(): void }): ReactNode {
  const { sendsMail } = useOrganization();
  const form = useForm({ to, cc: "" });
  return (
    <Form
      form={form}
      onSubmit={() => api("POST", `/reports/${reportId}/send`, withRecipients(form.values)).then(close)}
    >
      <NoProviderNotice />
      <TextField path="to" label="To" hint="Put commas between addresses." />
      <TextField path="cc" label="Cc" />
      <Submit>{sendsMail ? "Send the statement" : "Keep in the outbox"}</Submit>
    </Form>
  );
}

export function SendStatement(props: SendProps): ReactNode {
  return (
    <Can do="write">
      <Dialog
        trigger={<Button icon={<Send />}>Send</Button>}
        title="Send the statement"
        description="It is attached to a short email in the customer's language."
      >
        {(close) => <SendForm {...props} close={close} />}
      </Dialog>
    </Can>
  );
}
