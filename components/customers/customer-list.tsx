"use client";

import { Plus, Upload, Users } from "lucide-react";
import type { ReactNode } from "react";
import type { Page } from "@/lib/core/paging";
import type { Customer } from "@/lib/directory/customers/schemas";
import { Can } from "../shell/can";
import { ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { ArchivedFilter, SearchFilter } from "../ui/filters";
import { PagedList } from "../ui/list";
import { PageHeader } from "../ui/page-header";
import { type ListColumn, RowLink } from "../ui/table";
import { formatCityAndCountry } from "./customer-combobox";

const COLUMNS: ListColumn<Customer>[] = [
  { name: "Name", fills: true, cell: ({ id, name }) => <RowLink href={`/customers/${id}`}>{name}</RowLink> },
  { name: "Email", secondary: true, cell: ({ email }) => email },
  { name: "VAT number", secondary: true, cell: ({ vatId }) => vatId },
  { name: "Place", cell: formatCityAndCountry },
];

export function CustomerList({ page }: { page: Page<Customer> }): ReactNode {
  return (
    <>
      <PageHeader title="Customers">
        <Can do="write">
          <ButtonLink href="/customers/import" icon={<Upload />}>
            Import
          </ButtonLink>
          <ButtonLink href="/customers/new" variant="primary" icon={<Plus />}>
            New customer
          </ButtonLink>
        </Can>
      </PageHeader>
      <PagedList
        label="Customers"
        page={page}
        columns={COLUMNS}
        filters={
          <>
            <SearchFilter placeholder="Name, email, VAT number or city" />
            <ArchivedFilter />
          </>
        }
        empty={
          <EmptyState
            icon={<Users />}
            title="No customers yet"
            description="Each has its own language, currency and payment term, which its invoices then take."
          >
            <Can do="write">
              <ButtonLink href="/customers/new">Add a customer</ButtonLink>
            </Can>
          </EmptyState>
        }
      />
    </>
  );
}
