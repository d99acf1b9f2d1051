"use client";

import { Link2, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Verification } from "@/lib/books/verify/schemas";
import { FORMAT_NAMES, XML_FORMATS } from "@/lib/core/einvoice/formats";
import type { ArchiveRecord, StoredInvoice } from "@/lib/sales/invoices/schemas";
import { api } from "../api";
import { formatSize } from "../format";
import { useCan, useRoleAllows } from "../shell/can";
import { Instant } from "../shell/organization";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { Card, FactList } from "../ui/card";
import { CopyField } from "../ui/copy-field";
import { Confirm } from "../ui/dialog";
import { Disclosure } from "../ui/disclosure";
import { DownloadButton } from "../ui/download-button";
import { Notice } from "../ui/notice";
import { EInvoiceNeeds, FaultList } from "./faults";

/** For a draft, what its e-invoice still needs. For an issued invoice, each XML or why there is none. */
export function EInvoiceCard({ invoice }: { invoice: StoredInvoice }): ReactNode {
  const { format, faults } = invoice.eInvoice;
  if (invoice.number === null) {
    return <EInvoiceNeeds format={format} faults={faults[format ?? "cii"]} place={invoice} />;
  }
  const available = XML_FORMATS.filter((each) => faults[each].length === 0);
  const missing = XML_FORMATS.filter((each) => each !== "cii" && !available.includes(each));
  const isEmbedded = available.includes("cii");
  const description = [
    isEmbedded && "The PDF carries Factur-X (ZUGFeRD) data.",
    format && `Emails also carry the ${FORMAT_NAMES[format]} file.`,
  ].filter(Boolean);

  return (
    <Card title="E-invoice" description={description.join(" ")}>
      {!isEmbedded && (
        <Notice tone="warning">
          <p className="font-medium">This PDF was issued with no e-invoice inside.</p>
          <FaultList faults={faults.cii} />
        </Notice>
      )}
      {available.length > 0 && (
        <div className="flex flex-wrap gap-2">
          {available.map((each) => (
            <DownloadButton key={each} path={`/invoices/${invoice.id}/xml?format=${each}`}>
              {FORMAT_NAMES[each]} XML
            </DownloadButton>
          ))}
        </div>
      )}
      {missing.length > 0 && (
        <Disclosure summary={`Why no ${missing.map((each) => FORMAT_NAMES[each]).join(" or ")}?`}>
          <div className="space-y-2 text-muted">
            <FaultList faults={missing.flatMap((each) => faults[each])} />
          </div>
        </Disclosure>
      )}
    </Card>
  );
}

export function CustomerLinkCard({ invoiceId, url }: { invoiceId: string; url: string | null }): ReactNode {
  const path = `/invoices/${invoiceId}/link`;
  const [mayMake, mayRevoke] = [useCan("write"), useRoleAllows("write")];
  if (!mayMake && !url) return null;
  return (
    <Card
      title="Customer's page"
      description="Whoever has the link sees the balance, how to pay and the files."
    >
      {url && <CopyField label="Link to the customer's page" value={url} />}
      {mayRevoke && (
        <div className="flex flex-wrap gap-2">
          {url ? (
            <Confirm
              trigger={<Button>Revoke the link</Button>}
              title="Revoke this link?"
              description="It stops working at once, also in emails that were sent. You can then make another."
              confirm="Revoke"
              variant="danger"
              action={() => api("DELETE", path)}
            />
          ) : (
            <ActionButton icon={<Link2 />} action={() => api("PUT", path)}>
              Make a link
            </ActionButton>
          )}
        </div>
      )}
    </Card>
  );
}

export function ArchiveCard({ id, record }: { id: string; record: ArchiveRecord | null }): ReactNode {
  const [verdict, setVerdict] = useState<Verification>();
  if (!record) return <Card title="Archive" description="The file is being archived." />;

  async function verify(): Promise<void> {
    setVerdict(undefined);
    setVerdict(await api<Verification>("GET", `/invoices/${id}/verify`));
  }

  return (
    <Card
      title="Archive"
      description="Every download is this very file."
      actions={
        <ActionButton icon={<ShieldCheck />} action={verify}>
          Verify
        </ActionButton>
      }
    >
      {verdict && <Notice tone={verdict.status === "intact" ? "good" : "danger"}>{verdict.message}</Notice>}
      <FactList
        facts={[
          ["Stored", <Instant key="stored" value={record.archivedAt} />],
          ["Size", formatSize(record.size)],
          ["Encryption", record.encryption],
          [
            "SHA-256",
            <code key="hash" className="text-xs break-all">
              {record.sha256}
            </code>,
          ],
        ]}
      />
    </Card>
  );
}
