"use client";

import { ArrowDown, ArrowUp, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Line } from "@/lib/core/document/invoice";
import type { Product } from "@/lib/directory/products/schemas";
import { SelectField } from "../form/choice-fields";
import { Field } from "../form/field";
import { DecimalField, TextArea } from "../form/text-fields";
import { useFormState } from "../form/use-form";
import { VatFields } from "../form/vat-fields";
import { formatProductPrice } from "../products/product-list";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Combobox } from "../ui/combobox";
import { Disclosure } from "../ui/disclosure";
import { units } from "../ui/options";
import { Adjustments } from "./adjustments";
import { withProduct } from "./convert-prices";
import type { DraftValues } from "./draft-values";

/** Free text, which offers the saved products that match it. */
function DescriptionField({ line, index }: { line: Line; index: number }): ReactNode {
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
    `Its saved price is ${formatProductPrice(unpriced, currency)} ${unpriced.priceIncludesVat ? "with" : "without"} VAT, which does not fit this invoice. Type one that does.`;

  return (
    <Field path={path} label="Description" hint={hint} text={line.description} onText={type}>
      {(control) => (
        <Combobox<Product>
          label={fullLabel}
          source="/products"
          text={line.description}
          onType={type}
          onPick={pick}
          describe={(product) => [product.name, formatProductPrice(product, currency)]}
          input={control}
        />
      )}
    </Field>
  );
}

interface LineFieldsProps {
  line: Line;
  index: number;
  count: number;
  /** The line's amount, already formatted. */
  amount: string | undefined;
  onMove(to: number): void;
  onRemove(): void;
  /** Shown under the description. */
  children?: ReactNode;
}

export function LineFields({
  line,
  index,
  count,
  amount,
  onMove,
  onRemove,
  children,
}: LineFieldsProps): ReactNode {
  const at = `lines.${index}`;
  const name = `line ${index + 1}`;
  const field = (key: keyof Line, label: string): { path: string; label: string; fullLabel: string } => ({
    path: `${at}.${key}`,
    label,
    fullLabel: `${label} of ${name}`,
  });
  const hasExtras =
    Boolean(line.detail) || line.baseQuantity !== "1" || line.allowances.length + line.charges.length > 0;

  return (
    <li className="grid grid-cols-1 gap-2 border-t pt-4 first:border-0 first:pt-0">
      <DescriptionField line={line} index={index} />
      {children}
      <div className="grid grid-cols-3 items-start gap-2 @lg:grid-cols-[4.5rem_5rem_minmax(0,1fr)_8.5rem_4.5rem]">
        <DecimalField {...field("quantity", "Quantity")} />
        <SelectField {...field("unit", "Unit")} options={units} />
        <DecimalField {...field("unitPrice", "Unit price")} />
        <VatFields path={`${at}.vat`} of={`of ${name}`} className="col-span-2 @lg:col-span-1" />
      </div>
      <div className="relative">
        <div className="absolute end-0 top-0 flex items-center">
          <Button
            variant="quiet"
            aria-label={`Move ${name} up`}
            icon={<ArrowUp />}
            disabled={index === 0}
            onClick={() => onMove(index - 1)}
          />
          <Button
            variant="quiet"
            aria-label={`Move ${name} down`}
            icon={<ArrowDown />}
            disabled={index === count - 1}
            onClick={() => onMove(index + 1)}
          />
          <Button
            variant="quiet"
            aria-label={`Remove ${name}`}
            icon={<Trash2 />}
            disabled={count === 1}
            onClick={onRemove}
          />
          <output
            aria-label={`Amount of ${name}`}
            aria-live="off"
            className="ms-2 min-w-20 figure font-medium"
          >
            {amount ?? "—"}
          </output>
        </div>
        <Disclosure summary="More" inUse={hasExtras}>
          <TextArea {...field("detail", "Details")} rows={2} />
          <DecimalField {...field("baseQuantity", "Units per price")} className="max-w-40" />
          <Adjustments line={index} />
        </Disclosure>
      </div>
    </li>
  );
}
