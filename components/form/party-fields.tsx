"use client";

import { CircleAlert, CircleCheck } from "lucide-react";
import { type ReactNode, useCallback } from "react";
import { paymentSchema } from "@/lib/core/document/party";
import { FieldColumns } from "../ui/card";
import { countries } from "../ui/options";
import { useLoaded } from "../ui/use-loaded";
import { SelectField } from "./choice-fields";
import { fieldText } from "./field";
import { LinesField, TextField } from "./text-fields";
import { useFormState } from "./use-form";

/** Long enough that a number is not called wrong between two of its digits. */
const PAUSE_MS = 400;

/** Runs a check once typing pauses. It is only advice, so nothing is shown if its code fails to load. */
function useChecked<Value>(check: () => Promise<Value | undefined>): Value | undefined {
  const { value, loading, error } = useLoaded(check, PAUSE_MS);
  return loading || error ? undefined : value;
}

/** Keeps its height while empty, so that a late result does not move a button from under the pointer. */
function CheckResult({ isRight, doubt }: { isRight: boolean | undefined; doubt: string }): ReactNode {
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
  return fieldText(useFormState().get(path));
}

function VatIdField({ at }: { at: string }): ReactNode {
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
  const hint = <CheckResult isRight={isRight} doubt="A digit seems wrong or missing." />;
  return <TextField path={`${at}vatId`} label="VAT number" hint={hint} />;
}

function IbanField({ path }: { path: string }): ReactNode {
  const iban = useText(path).trim();
  const isRight = useChecked(
    useCallback(() => Promise.resolve(iban ? paymentSchema.safeParse({ iban }).success : undefined), [iban]),
  );
  return (
    <TextField
      path={path}
      label="IBAN"
      hint={<CheckResult isRight={isRight} doubt="A character is wrong or missing." />}
    />
  );
}

function ElectronicAddressField({ at }: { at: string }): ReactNode {
  const vatId = useText(`${at}vatId`);
  const registrationId = useText(`${at}registrationId`);
  const country = useText(`${at}address.country`);
  const derived = useChecked(
    useCallback(async () => {
      if (!vatId && !registrationId) return undefined;
      const { deriveAddress } = await import("@/lib/core/einvoice/identifiers");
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

/** A seller or a buyer. `at` is the start of its fields' paths, such as "seller.". */
export function PartyFields({ at }: { at: string }): ReactNode {
  const isGerman = useFormState().get(`${at}address.country`) === "DE";
  return (
    <>
      <TextField path={`${at}name`} label="Name" />
      <LinesField path={`${at}address.lines`} label="Street address" />
      <FieldColumns>
        <TextField path={`${at}address.postalCode`} label="Postal code" />
        <TextField path={`${at}address.city`} label="City" />
        <TextField path={`${at}address.region`} label="State or region" />
        <SelectField path={`${at}address.country`} label="Country" options={countries} />
        <VatIdField at={at} />
        <TextField
          path={`${at}registrationId`}
          label="Registration number"
          hint={isGerman ? "Or the Steuernummer." : undefined}
        />
        <TextField path={`${at}contactName`} label="Contact person" />
        <TextField path={`${at}email`} label="Email" type="email" />
        <TextField path={`${at}phone`} label="Phone" type="tel" />
      </FieldColumns>
      <ElectronicAddressField at={at} />
    </>
  );
}

export function BankFields(): ReactNode {
  return (
    <FieldColumns>
      <IbanField path="payment.iban" />
      <TextField path="payment.bic" label="BIC" />
    </FieldColumns>
  );
}
