"use client";

import type { ReactNode } from "react";
import { newProductSchema, type Product } from "@/lib/directory/products/schemas";
import { api } from "../api";
import { changesTo } from "../form/changes-to";
import { CheckboxField, SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { DecimalField, TextArea, TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { VatFields } from "../form/vat-fields";
import { Columns } from "../ui/card";
import { currencies, units } from "../ui/options";

interface ProductFormProps {
  /** Left out, the form adds one. */
  product?: Product;
  onAdded(): void;
}

export function ProductForm({ product, onAdded }: ProductFormProps): ReactNode {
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
      <Columns>
        <TextField path="name" label="Name" hint="Becomes the line's description." />
        <TextField path="code" label="Code" hint="Your own, to find it by." />
      </Columns>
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
