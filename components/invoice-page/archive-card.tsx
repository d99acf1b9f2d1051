"use client";

import { ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ArchiveRecord } from "@/lib/sales/invoices/schemas";
import type { Verification } from "@/lib/books/verify/schemas";
import { api } from "../api";
import { formatSize } from "../format";
import { Instant } from "../shell/organization";
import { ActionButton } from "../ui/action-button";
import { Card, Facts } from "../ui/card";
import { Notice } from "../ui/notice";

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
      <Facts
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
