"use client";

import { Link2 } from "lucide-react";
import type { ReactNode } from "react";
import { api } from "../api";
import { useCan, useRoleAllows } from "../shell/can";
import { ActionButton } from "../ui/action-button";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { CopyField } from "../ui/copy-field";
import { Confirm } from "../ui/dialog";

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
