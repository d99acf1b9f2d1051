import type { ReactNode } from "react";
import type { InvoiceSummary } from "@/lib/invoices/schemas";
import { Badge } from "../ui/badge";

export function StatusBadge({ status }: Pick<InvoiceSummary, "status">): ReactNode {
  return status === "draft" ? <Badge>Draft</Badge> : <Badge tone="accent">Issued</Badge>;
}
