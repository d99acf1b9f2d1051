"use client";

import { type ReactNode, useState } from "react";
import type { Line } from "@/lib/core/document/invoice";
import type { Product } from "@/lib/directory/products/schemas";
import { Field } from "../form/field";
import { useFormState } from "../form/use-form";
import { priceOf } from "../products/product-list";
import { useOrganization } from "../shell/organization";
import { Combobox } from "../ui/combobox";
import type { DraftValues } from "./draft-values";
import { withProduct } from "./product-line";

/** Free text, which offers the saved products that match it. */
export function DescriptionField({ line, index }: { line: Line; index: number }): ReactNode {
  const form = useFormState();
  const { currency } = useOrganization();
  const [unpriced, setUnpriced] = useState<Product>();
  const path = `lines.${index}.description`;
  const fullLabel = `Description of line ${index + 1}`;
  const type = (text: string): void => form.set(path, text);

  function pick(product: Product): void {
    const filled = withProduct(
      line,
      { ...product, currency: product.currency ?? currency },
      form.values as DraftValues,
    );
    form.set(`lines.${index}`, filled);
    setUnpriced(filled.unitPrice === "" && product.unitPrice !== undefined ? product : undefined);
  }
  const hint =
    unpriced?.name === line.description &&
    line.unitPrice === "" &&
    `Its saved price is ${priceOf(unpriced, currency)} ${unpriced.priceIncludesVat ? "with" : "without"} VAT, which does not fit this invoice. Type one that does.`;

  return (
    <Field path={path} label="Description" hint={hint} text={line.description} onText={type}>
      {(control) => (
        <Combobox<Product>
          label={fullLabel}
          source="/products"
          text={line.description}
          onType={type}
          onPick={pick}
          describe={(product) => [product.name, priceOf(product, currency)]}
          input={control}
        />
      )}
    </Field>
  );
}
