"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Customer } from "@/lib/customers/schemas";
import { api } from "../api";
import { ActionButton } from "../ui/action-button";
import { Badge } from "../ui/badge";
import { ButtonLink } from "../ui/button";
import { Card } from "../ui/card";
import { PageHeader } from "../ui/page-header";
import { CustomerForm } from "./customer-form";

function Actions({ id, archived }: Customer): ReactNode {
  return (
    <>
      <ActionButton action={() => api("PATCH", `/customers/${id}`, { archived: !archived })}>
        {archived ? "Restore" : "Archive"}
      </ActionButton>
      <ButtonLink href={`/invoices?customerId=${id}`}>Invoices</ButtonLink>
      <ButtonLink href={`/invoices/new?customerId=${id}`} variant="primary" icon={<Plus />}>
        New invoice
      </ButtonLink>
    </>
  );
}

export function CustomerView({ customer }: { customer?: Customer }): ReactNode {
  const router = useRouter();
  return (
    <div className="grid max-w-3xl grid-cols-1 gap-6">
      <PageHeader
        title={customer?.name ?? "New customer"}
        badge={customer?.archived && <Badge>Archived</Badge>}
        back={{ href: "/customers", label: "Customers" }}
      >
        {customer && <Actions {...customer} />}
      </PageHeader>
      <Card>
        <CustomerForm
          customer={customer}
          onSaved={customer ? undefined : ({ id }) => router.replace(`/customers/${id}`)}
        />
      </Card>
    </div>
  );
}
