"use client";

import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import type { DocumentAdjustment } from "@/lib/core/document/invoice";
import { DecimalField, TextField } from "../form/text-fields";
import { useFormState } from "../form/use-form";
import { Button } from "../ui/button";
import { VatFields } from "../form/vat-fields";

const ADJUSTMENT_LISTS = [
  { list: "allowances", name: "discount", label: "Discount" },
  { list: "charges", name: "charge", label: "Charge" },
] as const;

interface AdjustmentFieldsProps {
  path: string;
  label: string;
  of: string;
  withVat: boolean;
  onRemove(): void;
}

function AdjustmentFields({ path, label, of, withVat, onRemove }: AdjustmentFieldsProps): ReactNode {
  const form = useFormState();
  const { percent, amount, ...rest } = form.get(path) as DocumentAdjustment;
  const measure = percent === undefined ? "amount" : "percent";
  return (
    <div className="flex items-start gap-1">
      <div className="grid flex-1 grid-cols-2 items-start gap-2 @lg:grid-cols-4">
        <TextField
          path={`${path}.reason`}
          label={`${label} for`}
          fullLabel={`Reason for ${of}`}
          className="col-span-2"
        />
        <DecimalField
          path={`${path}.${measure}`}
          isPercent={measure === "percent"}
          label={label}
          fullLabel={`Size of ${of}`}
        />
        <select
          aria-label={`Measure of ${of}`}
          className="mt-5 control"
          value={measure}
          onChange={(event) => form.set(path, { ...rest, [event.target.value]: percent ?? amount })}
        >
          <option value="percent">%</option>
          <option value="amount">{String(form.get("currency"))}</option>
        </select>
        {withVat && <VatFields path={`${path}.vat`} of={`of ${of}`} none="As the lines" />}
      </div>
      <Button variant="quiet" aria-label={`Remove ${of}`} icon={<X />} className="mt-5" onClick={onRemove} />
    </div>
  );
}

/** The discounts and charges of a line, or with no `line` those of the whole document. */
export function Adjustments({ line }: { line?: number }): ReactNode {
  const form = useFormState();
  const [at, where] = line === undefined ? ["", ""] : [`lines.${line}.`, ` on line ${line + 1}`];
  const listed = (list: string): DocumentAdjustment[] => form.get(at + list) as DocumentAdjustment[];
  return (
    <>
      {ADJUSTMENT_LISTS.flatMap(({ list, name, label }) =>
        listed(list).map((_, index) => (
          <AdjustmentFields
            key={list + index}
            path={`${at}${list}.${index}`}
            label={label}
            of={`${name} ${index + 1}${where}`}
            withVat={line === undefined}
            onRemove={() => form.set(at + list, listed(list).toSpliced(index, 1))}
          />
        )),
      )}
      <div className="flex flex-wrap gap-2">
        {ADJUSTMENT_LISTS.map(({ list, name }) => (
          <Button
            key={list}
            icon={<Plus />}
            onClick={() => form.set(at + list, [...listed(list), { percent: "" }])}
          >
            Add a {name}
          </Button>
        ))}
      </div>
    </>
  );
}
