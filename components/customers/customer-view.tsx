"use client";

import { Plus } from "lucide-react";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { Customer } from "@/lib/directory/customers/schemas";
import { api } from "../api";
import { RequestStatement } from "../reports/request-report";
import { Can, ReadOnlyUnlessCan } from "../shell/can";
import { ActionButton } from "../ui/action-button";
import { Badge } from "../ui/badge";
import { ButtonLink } from "../ui/button";
import { Card } from "../ui/card";
import { PageHeader } from "../ui/page-header";
import { CustomerForm } from "./customer-form";

function CustomerActions({ id, archived }: Customer): ReactNode {
  return (
    <>
      <Can do="write">
        <ActionButton action={() => api("PATCH", `/customers/${id}`, { archived: !archived })}>
          {archived ? "Restore" : "Archive"}
        </ActionButton>
      </Can>
      <RequestStatement customerId={id} />
      <ButtonLink href={`/invoices?customerId=${id}`}>Invoices</ButtonLink>
      <Can do="write">
        <ButtonLink href={`/invoices/new?customerId=${id}`} variant="primary" icon={<Plus />}>
          New invoice
        </ButtonLink>
      </Can>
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
        {customer && <CustomerActions {...customer} />}
      </PageHeader>
      <Card>
        <ReadOnlyUnlessCan do="write">
          <CustomerForm
            customer={customer}
            onSaved={customer ? undefined : ({ id }) => router.replace(`/customers/${id}`)}
          />
        </ReadOnlyUnlessCan>
      </Card>
    </div>
  );
}
