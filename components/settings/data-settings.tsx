"use client";

import type { ReactNode } from "react";
import { api } from "../api";
import { CheckboxField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { useCan } from "../shell/can";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { Dialog } from "../ui/dialog";
import { Notice } from "../ui/notice";
import { DownloadButton } from "../ui/download-button";

export function DataDownload(): ReactNode {
  return (
    <Card
      title="Download all your data"
      description="One zip with every record as JSON, and the archived PDF and e-invoice of each issued document. Passwords and keys are left out."
    >
      {useCan("own") ? (
        <div className="flex flex-wrap justify-end gap-2">
          <DownloadButton path="/organization/data" variant="primary">
            Download everything
          </DownloadButton>
        </div>
      ) : (
        <Notice>Only an owner can download it.</Notice>
      )}
    </Card>
  );
}

function ClosingForm(): ReactNode {
  const form = useForm({ keepsInvoices: false });
  return (
    <>
      <ul className="list-disc space-y-1 ps-5">
        <li>Nothing more can be issued or changed, and the API keys stop working.</li>
        <li>
          Recurring invoices, reminders and scheduled reports stop. Mail that is on its way is still sent.
        </li>
        <li>
          Nothing is deleted. The team can still read and download everything, and customers’ links still
          open.
        </li>
      </ul>
      <Notice tone="warning">
        <p>
          <strong className="font-semibold">You must still keep your invoices.</strong> In the EU a business
          must store the invoices that it has issued and received, for as long as its member state requires
          (Articles 244 and 247 of the VAT Directive, 2006/112/EC). Keep a copy of your own, in case this
          server does not last that long.
        </p>
        <div className="flex flex-wrap gap-2">
          <DownloadButton path="/organization/data">Download everything first</DownloadButton>
        </div>
      </Notice>
      <Form form={form} onSubmit={() => api("POST", "/organization/close", form.values)}>
        <CheckboxField path="keepsInvoices" label="I understand that keeping the invoices remains our duty" />
        <Submit variant="danger" disabled={!form.values.keepsInvoices}>
          Close for everyone
        </Submit>
      </Form>
    </>
  );
}

export function CloseOrganization(): ReactNode {
  const { seller, isClosed } = useOrganization();
  if (!useCan("own") || isClosed) return null;
  return (
    <Card
      title="Close this organization"
      description="For a business that has ended or moved elsewhere. Its invoices are kept, and can still be read."
    >
      <div className="flex justify-end">
        <Dialog
          wide
          trigger={<Button>Close the organization</Button>}
          title={`Close ${seller.name}?`}
          description="Only the operator of this server can reopen it."
        >
          {() => <ClosingForm />}
        </Dialog>
      </div>
    </Card>
  );
}
