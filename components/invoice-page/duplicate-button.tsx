"use client";

import { Copy } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { api } from "../api";
import { ActionButton } from "../ui/action-button";

export function DuplicateButton({ invoiceId }: { invoiceId: string }): ReactNode {
  const router = useRouter();
  async function duplicate(): Promise<void> {
    const { id } = await api<StoredInvoice>("POST", `/invoices/${invoiceId}/duplicate`);
    router.push(`/invoices/${id}/edit`);
  }
  return <ActionButton aria-label="Duplicate" icon={<Copy />} action={duplicate} />;
}
