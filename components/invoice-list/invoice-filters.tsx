"use client";

import clsx from "clsx";
import { ListFilter, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CustomerCombobox } from "../customers/customer-combobox";
import { Button } from "../ui/button";
import { DateFilter, SearchFilter, SelectFilter, useFilters } from "../ui/filters";
import { optionsOf } from "../ui/options";
import { PAYMENT_STATUS_NAMES } from "./status-badge";

export interface InvoiceFiltersProps {
  /** The name of the customer that the list is narrowed to. */
  customerName: string | undefined;
  currencies: string[];
}

const STATUSES = {
  "": "Any status",
  draft: "Draft",
  issued: "Issued",
  unpaid: "Unpaid",
  ...PAYMENT_STATUS_NAMES,
};

/** One choice for the user, though the API has a filter for drafts and another for payment. */
function StatusFilter(): ReactNode {
  const filters = useFilters();
  const choose = (value: string): void =>
    filters.set(
      value === "draft" || value === "issued"
        ? { status: value, paymentStatus: "" }
        : { status: "", paymentStatus: value },
    );
  return (
    <SelectFilter
      name={filters.get("status") ? "status" : "paymentStatus"}
      label="Status"
      options={optionsOf(STATUSES)}
      onChoose={choose}
    />
  );
}

function CustomerFilter({ customerName }: Pick<InvoiceFiltersProps, "customerName">): ReactNode {
  const filters = useFilters();
  const [text, setText] = useState("");
  if (filters.get("customerId")) {
    return (
      <Button
        className="max-w-64"
        icon={<X />}
        title="Show every customer"
        onClick={() => filters.set({ customerId: "" })}
      >
        <span className="truncate">{customerName ?? "One customer"}</span>
      </Button>
    );
  }
  return (
    <div className="min-w-48 flex-1 sm:max-w-80">
      <CustomerCombobox
        text={text}
        onType={setText}
        onPick={({ id }) => filters.set({ customerId: id })}
        input={{ placeholder: "Any customer" }}
      />
    </div>
  );
}

export function InvoiceFilters({ customerName, currencies }: InvoiceFiltersProps): ReactNode {
  const filters = useFilters();
  const [expanded, setExpanded] = useState(false);
  const showsAll = expanded || ["customerId", "type", "currency", "from", "to"].some(filters.get);
  const chosen = filters.get("currency");
  const offered = [...new Set([...currencies, chosen])]
    .filter(Boolean)
    .map((code) => ({ value: code, label: code }));
  return (
    <>
      <SearchFilter placeholder="Number, customer or reference" />
      <StatusFilter />
      <Button
        variant="quiet"
        aria-label="More filters"
        aria-expanded={showsAll}
        icon={<ListFilter />}
        className="sm:hidden"
        onClick={() => setExpanded(!expanded)}
      />
      <div className={clsx("basis-full flex-wrap gap-2 max-sm:*:grow sm:flex", showsAll ? "flex" : "hidden")}>
        <CustomerFilter customerName={customerName} />
        <SelectFilter
          name="type"
          label="Kind"
          options={optionsOf({ "": "Any kind", invoice: "Invoices", credit_note: "Credit notes" })}
        />
        <SelectFilter
          name="currency"
          label="Currency"
          options={[{ value: "", label: "Any currency" }, ...offered]}
        />
        <DateFilter name="from" label="From" />
        <DateFilter name="to" label="To" />
      </div>
    </>
  );
}
