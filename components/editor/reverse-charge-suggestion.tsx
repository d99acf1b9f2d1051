"use client";

import { type ReactNode, useState } from "react";
import { isIntraEuBusiness } from "@/lib/core/document/reverse-charge";
import type { FormState } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import type { DraftValues } from "./draft-values";
import { isTaxed, withoutVat } from "./without-vat";

export function ReverseChargeSuggestion({ form }: { form: FormState<DraftValues> }): ReactNode {
  const { seller } = useOrganization();
  const [declinedFor, setDeclinedFor] = useState<string>();
  const { type, buyer, lines } = form.values;
  // A credit note follows the invoice that it corrects.
  if (type !== "invoice" || !buyer || buyer.vatId === declinedFor) return null;
  if (!lines.some(isTaxed) || !isIntraEuBusiness(seller, buyer)) return null;

  const apply = (category: "AE" | "K"): void => form.merge(withoutVat(form.values, category));
  return (
    <Notice>
      <p>
        This is a business in another EU country. Services to it are usually reverse charged, and goods sent
        there are usually exempt.{form.values.pricesIncludeVat && " Either takes the VAT out of the prices."}
      </p>
      <div className="flex flex-wrap gap-2">
        <Button onClick={() => apply("AE")}>Use reverse charge</Button>
        <Button onClick={() => apply("K")}>These are goods</Button>
        <Button onClick={() => setDeclinedFor(buyer.vatId)}>Charge VAT</Button>
      </div>
    </Notice>
  );
}
