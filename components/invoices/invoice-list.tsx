"use client";

import { FileText, Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { InvoiceSummary } from "@/lib/invoices/schemas";
import type { Page } from "@/lib/paging";
import { formatDate, formatMoney } from "../format";
import { ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { SearchFilter, SelectFilter } from "../ui/filters";
import { List } from "../ui/list";
import { optionsOf } from "../ui/options";
import { PageHeader } from "../ui/page-header";
import { type Column, RowLink } from "../ui/table";
import { PAYMENT_STATUS_NAMES, StatusBadge } from "./status-badge";

const COLUMNS: Column<InvoiceSummary>[] = [
  {
    name: "Number",
    secondary: true,
    cell: ({ number }) => <span className="tabular-nums">{number ?? "—"}</span>,
  },
  {
    name: "Customer",
    fills: true,
    cell: ({ id, buyer }) => <RowLink href={`/invoices/${id}`}>{buyer.name}</RowLink>,
  },
  { name: "Status", cell: (invoice) => <StatusBadge {...invoice} /> },
  {
    name: "Issued",
    secondary: true,
    figures: true,
    cell: ({ issueDate }) => issueDate && formatDate(issueDate),
  },
  { name: "Due", secondary: true, figures: true, cell: ({ dueDate }) => dueDate && formatDate(dueDate) },
  { name: "Total", figures: true, cell: ({ totals, currency }) => formatMoney(totals.grossTotal, currency) },
];

export function InvoiceList({ page }: { page: Page<InvoiceSummary> }): ReactNode {
  return (
    <>
      <PageHeader title="Invoices">
        <ButtonLink href="/invoices/new" variant="primary" icon={<Plus />}>
          New invoice
        </ButtonLink>
      </PageHeader>
      <List
        label="Invoices"
        page={page}
        columns={COLUMNS}
        filters={
          <>
            <SearchFilter placeholder="Number, customer or reference" />
            <SelectFilter
              name="status"
              label="Status"
              options={optionsOf({ "": "Any status", draft: "Draft", issued: "Issued" })}
            />
            <SelectFilter
              name="paymentStatus"
              label="Payment"
              options={optionsOf({ "": "Paid or not", ...PAYMENT_STATUS_NAMES })}
            />
          </>
        }
        empty={
          <EmptyState
            icon={<FileText />}
            title="No invoices yet"
            description="A draft has no number and changes freely, so there is no harm in trying one."
          >
            <ButtonLink href="/invoices/new">Write an invoice</ButtonLink>
          </EmptyState>
        }
      />
    </>
  );
}
