"use client";

import { type ReactNode, useCallback, useState } from "react";
import type { InvoiceSummary, StoredInvoice } from "@/lib/invoices/schemas";
import { api } from "../api";
import { Notice } from "../ui/notice";
import { useLoaded } from "../ui/use-loaded";

/** A list has no cautions in it, so each draft is asked for its own. */
export function DraftCautions({ drafts }: { drafts: InvoiceSummary[] }): ReactNode {
  const [asked] = useState(drafts);
  const { value, error } = useLoaded(
    useCallback(
      () => Promise.all(asked.map(({ id }) => api<StoredInvoice>("GET", `/invoices/${id}`))),
      [asked],
    ),
  );
  if (error) return <Notice tone="danger">The drafts could not be checked. {error.message}</Notice>;
  if (!value)
    return (
      <p aria-busy className="text-muted">
        Checking the drafts…
      </p>
    );
  const lines = value.flatMap(({ id, buyer, cautions }) =>
    cautions.map(({ message }) => (
      <p key={id + message}>
        <bdi>{buyer.name}</bdi>: {message}
      </p>
    )),
  );
  return lines.length > 0 && <Notice tone="warning">{lines}</Notice>;
}
