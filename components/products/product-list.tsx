"use client";

import { Package, Plus, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { rateOf } from "@/lib/core/document/vat";
import type { Page } from "@/lib/core/paging";
import type { NewProduct, Product } from "@/lib/directory/products/schemas";
import { formatVat } from "../format";
import { Can } from "../shell/can";
import { useOrganization } from "../shell/organization";
import { ButtonLink } from "../ui/button";
import { EmptyState } from "../ui/empty-state";
import { ArchivedFilter, SearchFilter } from "../ui/filters";
import { PagedList } from "../ui/list";
import { units } from "../ui/options";
import { PageHeader } from "../ui/page-header";
import { type ListColumn, RowLink } from "../ui/table";

/** With every decimal that it has, since a price may be finer than the currency. */
export function formatProductPrice(
  { unitPrice, currency }: Partial<NewProduct>,
  ownCurrency: string,
): string | undefined {
  if (unitPrice === undefined) return undefined;
  const [whole, fraction = ""] = unitPrice.split(".");
  return `${whole}.${fraction.padEnd(2, "0")}\u00a0${currency ?? ownCurrency}`;
}

export function productColumns(ownCurrency: string): ListColumn<Partial<NewProduct>>[] {
  return [
    { name: "Code", secondary: true, cell: ({ code }) => code },
    {
      name: "Unit",
      secondary: true,
      cell: ({ unit }) => units.find(({ value }) => value === unit)?.label ?? unit,
    },
    {
      name: "VAT",
      secondary: true,
      cell: ({ vat, priceIncludesVat }) =>
        [
          vat && formatVat({ category: vat.category ?? "S", rate: rateOf(vat) }),
          priceIncludesVat && "included",
        ]
          .filter(Boolean)
          .join(" "),
    },
    { name: "Price", figures: true, cell: (product) => formatProductPrice(product, ownCurrency) },
  ];
}

const NAME: ListColumn<Product> = {
  name: "Name",
  fills: true,
  cell: ({ id, name }) => <RowLink href={`/products/${id}`}>{name}</RowLink>,
};

export function ProductList({ page }: { page: Page<Product> }): ReactNode {
  const { currency } = useOrganization();
  return (
    <>
      <PageHeader title="Products">
        <Can do="write">
          <ButtonLink href="/products/import" icon={<Upload />}>
            Import
          </ButtonLink>
          <ButtonLink href="/products/new" variant="primary" icon={<Plus />}>
            New product
          </ButtonLink>
        </Can>
      </PageHeader>
      <PagedList<Product>
        label="Products"
        page={page}
        columns={[NAME, ...productColumns(currency)]}
        filters={
          <>
            <SearchFilter placeholder="Name or code" />
            <ArchivedFilter />
          </>
        }
        empty={
          <EmptyState
            icon={<Package />}
            title="No products yet"
            description="Save what you sell often, and the editor fills in its price, unit and VAT as you type its name."
          >
            <Can do="write">
              <ButtonLink href="/products/new">Add a product</ButtonLink>
            </Can>
          </EmptyState>
        }
      />
    </>
  );
}
