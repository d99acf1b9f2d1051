"use client";

import { Pencil, Trash2 } from "lucide-react";
import Link from "next/link";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { ArveError } from "@/lib/errors";
import type { StoredInvoice } from "@/lib/invoices/schemas";
import { api } from "../api";
import { describePath } from "../form/form";
import { Button, ButtonLink } from "../ui/button";
import { Confirm } from "../ui/dialog";

function placeToMend(path: string, { id, customerId }: StoredInvoice): { href: string; label: string } {
  if (path.startsWith("seller.")) return { href: "/settings", label: "Open the company's settings" };
  if (path.startsWith("buyer.") && customerId)
    return { href: `/customers/${customerId}`, label: "Open the customer" };
  return { href: `/invoices/${id}/edit`, label: "Edit the draft" };
}

function Faults({ error, draft }: { error: ArveError; draft: StoredInvoice }): ReactNode {
  if (error.fields.length === 0) return error.message;
  return error.fields.map(({ path, message }) => {
    const { href, label } = placeToMend(path, draft);
    return (
      <p key={path + message}>
        {/\d/.test(path) ? `${describePath(path)}: ${message}` : message}{" "}
        <Link href={href} className="link">
          {label}
        </Link>
      </p>
    );
  });
}

export function DraftActions({ draft }: { draft: StoredInvoice }): ReactNode {
  const router = useRouter();
  const path = `/invoices/${draft.id}`;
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
        confirm="Finalize"
        action={() => api("POST", `${path}/finalize`)}
        explain={(error) => <Faults error={error} draft={draft} />}
      />
    </>
  );
}
