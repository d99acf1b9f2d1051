import type { ReactNode } from "react";
import type { ArchiveRecord } from "@/lib/invoices/schemas";
import { formatSize } from "../format";
import { Instant } from "../shell/organization";
import { Card, Facts } from "../ui/card";

export function ArchiveCard({ record }: { record: ArchiveRecord | null }): ReactNode {
  if (!record) return <Card title="Archive" description="The file is being archived." />;
  return (
    <Card title="Archive" description="Every download is this very file.">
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
