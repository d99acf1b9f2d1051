import type { ReactNode } from "react";
import { Columns } from "../ui/card";
import { countries } from "../ui/options";
import { SelectField } from "./choice-fields";
import { ElectronicAddressField, IbanField, VatIdField } from "./identifier-fields";
import { LinesField, TextField } from "./text-fields";
import { useFormState } from "./use-form";

/** A seller or a buyer. `at` is the start of its fields' paths, such as "seller.". */
export function PartyFields({ at }: { at: string }): ReactNode {
  const isGerman = useFormState().get(`${at}address.country`) === "DE";
  return (
    <>
      <TextField path={`${at}name`} label="Name" />
      <LinesField path={`${at}address.lines`} label="Street address" />
      <Columns>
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
      </Columns>
      <ElectronicAddressField at={at} />
    </>
  );
}

export function BankFields(): ReactNode {
  return (
    <Columns>
      <IbanField path="payment.iban" />
      <TextField path="payment.bic" label="BIC" />
    </Columns>
  );
}
