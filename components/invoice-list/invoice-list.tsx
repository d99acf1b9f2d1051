"use client";

import { FileText, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { signed } from "@/lib/core/document/money";
import type { Page } from "@/lib/core/paging";
import type { InvoiceQuery, InvoiceSummary } from "@/lib/sales/invoices/schemas";
import { formatDate, formatMoney } from "../format";
import { Can } from "../shell/can";
import { ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { PagedList, useSortable } from "../ui/list";
import { PageHeader } from "../ui/page-header";
import { type ListColumn, RowLink, selectionColumn } from "../ui/table";
import { BulkActions } from "./bulk-actions";
import { InvoiceFilters, type InvoiceFiltersProps } from "./invoice-filters";
import { StatusBadge } from "./status-badge";

/** Where the table is narrow, these cells also hold what the hidden columns would. */
function BuyerCell({ id, buyer, number }: InvoiceSummary): ReactNode {
  return (
    <>
      <RowLink href={`/invoices/${id}`}>{buyer.name}</RowLink>
      <span className="block text-xs text-muted @2xl:hidden">{number}</span>
    </>
  );
}

function TotalCell(invoice: InvoiceSummary): ReactNode {
  return (
    <>
      {formatMoney(signed(invoice.type, invoice.totals.grossTotal).toFixed(), invoice.currency)}
      <span className="block @2xl:hidden">
        <StatusBadge {...invoice} />
      </span>
    </>
  );
}

export function InvoiceList({
  page,
  ...filters
}: InvoiceFiltersProps & { page: Page<InvoiceSummary> }): ReactNode {
  const [selectedIds, select] = useState<string[]>([]);
  const sortable = useSortable<InvoiceQuery["sort"]>();
  const columns: ListColumn<InvoiceSummary>[] = [
    selectionColumn(
      page.data,
      selectedIds,
      select,
      ({ number, buyer }) => number ?? `the draft for ${buyer.name}`,
    ),
    {
      ...sortable("Number", "issued"),
      secondary: true,
      cell: ({ number }) => <span className="tabular-nums">{number ?? "—"}</span>,
    },
    {
      ...sortable("Customer", "customer", "asc"),
      fills: true,
      cell: (invoice) => <BuyerCell {...invoice} />,
    },
    { name: "Status", secondary: true, cell: (invoice) => <StatusBadge {...invoice} /> },
    {
      ...sortable("Date", "issueDate"),
      secondary: true,
      figures: true,
      cell: ({ issueDate }) => issueDate && formatDate(issueDate),
    },
    {
      ...sortable("Due", "dueDate", "asc"),
      secondary: true,
      figures: true,
      cell: ({ dueDate }) => dueDate && formatDate(dueDate),
    },
    { ...sortable("Total", "total"), figures: true, cell: (invoice) => <TotalCell {...invoice} /> },
  ];
  return (
    <>
      <PageHeader title="Invoices">
        <Can do="write">
          <ButtonLink href="/invoices/new" variant="primary" icon={<Plus />}>
            New invoice
          </ButtonLink>
        </Can>
      </PageHeader>
      <PagedList
        label="Invoices"
        page={page}
        columns={columns}
        filters={<InvoiceFilters {...filters} />}
        empty={
          <EmptyState
            icon={<FileText />}
            title="No invoices yet"
            description="A draft has no number and changes freely, so there is no harm in trying one."
          >
            <Can do="write">
              <ButtonLink href="/invoices/new">Write an invoice</ButtonLink>
            </Can>
          </EmptyState>
        }
      />
      <BulkActions
        key={selectedIds.join()}
        selected={page.data.filter(({ id }) => selectedIds.includes(id))}
        onClear={() => select([])}
      />
    </>
  );
}
