"use client";

import { Copy, Pencil, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { ArveError } from "@/lib/core/errors";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { api } from "../api";
import { ActionButton } from "../ui/action-button";
import { Button, ButtonLink } from "../ui/button";
import { Confirm } from "../ui/dialog";
import { FaultList } from "./faults";

export function DraftActions({ draft }: { draft: StoredInvoice }): ReactNode {
  const router = useRouter();
  const path = `/invoices/${draft.id}`;

  /** Fetched again, since invoices issued after the page loaded can change the cautions. */
  async function loadCautions(): Promise<string[]> {
    return (await api<StoredInvoice>("GET", path)).cautions.map(({ message }) => message);
  }

  function explain({ code, fields, message }: ArveError): ReactNode {
    if (fields.length > 0) return <FaultList faults={fields} place={draft} />;
    return (
      <>
        {message}{" "}
        {code === "draft_changed" && (
          <a href={path} className="link">
            Show the new version
          </a>
        )}
      </>
    );
  }
  return (
    <>
      <Confirm
        trigger={<Button aria-label="Delete" icon={<Trash2 />} />}
        title="Delete this draft?"
        description="It has no number, so it leaves no gap."
        confirm="Delete the draft"
        variant="danger"
        action={() => api("DELETE", path).then(() => router.replace("/invoices"))}
      />
      <ButtonLink href={`${path}/edit`} icon={<Pencil />}>
        Edit
      </ButtonLink>
      <Confirm
        trigger={<Button variant="primary">Finalize</Button>}
        title="Finalize this draft?"
        description="It gets the next number and never changes again. A mistake is then corrected with a credit note."
        cautions={loadCautions}
        confirm="Finalize"
        action={() => api("POST", `${path}/finalize`, { version: draft.version })}
        explain={explain}
      />
    </>
  );
}

export function DuplicateButton({ invoiceId }: { invoiceId: string }): ReactNode {
  const router = useRouter();
  async function duplicate(): Promise<void> {
    const { id } = await api<StoredInvoice>("POST", `/invoices/${invoiceId}/duplicate`);
    router.push(`/invoices/${id}/edit`);
  }
  return <ActionButton aria-label="Duplicate" icon={<Copy />} action={duplicate} />;
}
