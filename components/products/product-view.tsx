"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { newProductSchema, type Product } from "@/lib/directory/products/schemas";
import { api } from "../api";
import { CheckboxField, SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { DecimalField, TextArea, TextField } from "../form/text-fields";
import { changesTo, useForm } from "../form/use-form";
import { VatFields } from "../form/vat-fields";
import { Can, ReadOnlyUnlessCan } from "../shell/can";
import { ActionButton } from "../ui/action-button";
import { Badge } from "../ui/badge";
import { Card, FieldColumns } from "../ui/card";
import { currencies, units } from "../ui/options";
import { PageHeader } from "../ui/page-header";

interface ProductFormProps {
  /** The product to edit. Without one, the form adds a product. */
  product?: Product;
  onAdded(): void;
}

function ProductForm({ product, onAdded }: ProductFormProps): ReactNode {
  const form = useForm(
    product
      ? Object.fromEntries(Object.entries(product).filter(([field]) => field in newProductSchema.shape))
      : { name: "", unit: "C62" },
  );
  async function save(): Promise<unknown> {
    if (!product) return api("POST", "/products", form.values).then(onAdded);
    const path = `/products/${product.id}`;
    return api("PATCH", path, await changesTo(path, form));
  }

  return (
    <Form guarded form={form} onSubmit={save}>
      <FieldColumns>
        <TextField path="name" label="Name" hint="Becomes the line's description." />
        <TextField path="code" label="Code" hint="Your own, to find it by." />
      </FieldColumns>
      <TextArea path="detail" label="Details" rows={2} />
      <hr />
      <div className="grid grid-cols-2 items-start gap-4 @lg:grid-cols-3">
        <DecimalField path="unitPrice" label="Unit price" />
        <SelectField path="currency" label="Currency" options={currencies} none="Your default" />
        <SelectField path="unit" label="Unit" options={units} />
        <VatFields path="vat" of="of the product" none="As on the line" />
      </div>
      <CheckboxField path="priceIncludesVat" label="The price includes VAT" />
      {product ? <Submit done="Saved">Save</Submit> : <Submit>Add product</Submit>}
    </Form>
  );
}

export function ProductView({ product }: { product?: Product }): ReactNode {
  const router = useRouter();
  return (
    <div className="grid max-w-3xl grid-cols-1 gap-6">
      <PageHeader
        title={product?.name ?? "New product"}
        badge={product?.archived && <Badge>Archived</Badge>}
        back={{ href: "/products", label: "Products" }}
      >
        {product && (
          <Can do="write">
            <ActionButton
              action={() => api("PATCH", `/products/${product.id}`, { archived: !product.archived })}
            >
              {product.archived ? "Restore" : "Archive"}
            </ActionButton>
          </Can>
        )}
      </PageHeader>
      <Card>
        <ReadOnlyUnlessCan do="write">
          <ProductForm product={product} onAdded={() => router.replace("/products")} />
        </ReadOnlyUnlessCan>
      </Card>
    </div>
  );
}
