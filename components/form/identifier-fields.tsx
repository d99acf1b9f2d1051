"use client";

import { CircleAlert, CircleCheck } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { paymentSchema } from "@/lib/core/document/party";
import { useLoaded } from "../ui/use-loaded";
import { textOf } from "./field";
import { TextField } from "./text-fields";
import { useFormState } from "./use-form";

/** Long enough that a number is not called wrong between two of its digits. */
const PAUSE_MS = 400;

/** What a check says of the text, once the typing pauses. It only advises, so if it cannot be loaded it is silent. */
function useChecked<Verdict>(check: () => Promise<Verdict | undefined>): Verdict | undefined {
  const { value, loading, error } = useLoaded(check, PAUSE_MS);
  return loading || error ? undefined : value;
}

/** Keeps its room when it has nothing to say, so that a late verdict moves no button from under the pointer. */
function Verdict({ isRight, doubt }: { isRight: boolean | undefined; doubt: string }): ReactNode {
  const Icon = isRight ? CircleCheck : CircleAlert;
  return (
    <span aria-live="polite" className={`flex min-h-lh gap-1 ${isRight ? "text-good" : "text-warning"}`}>
      {isRight !== undefined && (
        <>
          <Icon className="mt-0.5 size-3 shrink-0" /> {isRight ? "The check digits are right." : doubt}
        </>
      )}
    </span>
  );
}

function useText(path: string): string {
  return textOf(useFormState().get(path));
}

export function VatIdField({ at }: { at: string }): ReactNode {
  const vatId = useText(`${at}vatId`);
  const country = useText(`${at}address.country`);
  const isRight = useChecked(
    useCallback(
      async () =>
        vatId
          ? (await import("@/lib/core/document/check-vat-id")).isPlausibleVatId(vatId, country)
          : undefined,
      [vatId, country],
    ),
  );
  const hint = <Verdict isRight={isRight} doubt="A digit seems wrong or missing." />;
  return <TextField path={`${at}vatId`} label="VAT number" hint={hint} />;
}

export function IbanField({ path }: { path: string }): ReactNode {
  const iban = useText(path).trim();
  const isRight = useChecked(
    useCallback(() => Promise.resolve(iban ? paymentSchema.safeParse({ iban }).success : undefined), [iban]),
  );
  return (
    <TextField
      path={path}
      label="IBAN"
      hint={<Verdict isRight={isRight} doubt="A character is wrong or missing." />}
    />
  );
}

export function ElectronicAddressField({ at }: { at: string }): ReactNode {
  const vatId = useText(`${at}vatId`);
  const registrationId = useText(`${at}registrationId`);
  const country = useText(`${at}address.country`);
  const derived = useChecked(
    useCallback(async () => {
      if (!vatId && !registrationId) return undefined;
      const { deriveAddress } = await import("@/lib/core/einvoice/derive-address");
      return deriveAddress({ vatId, registrationId, address: { country } });
    }, [vatId, registrationId, country]),
  );
  return (
    <TextField
      path={`${at}electronicAddress`}
      label="Electronic address"
      placeholder={derived && `${derived.scheme}:${derived.id}`}
      hint="For e-invoices: a Peppol ID, or 0204: and a Leitweg-ID. Empty to derive it from the numbers above."
    />
  );
}
