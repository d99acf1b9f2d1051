import type { ReactNode } from "react";
import { SelectField } from "../form/choice-fields";
import { TextField } from "../form/text-fields";
import { countries } from "../ui/options";

export function withTimeZone(values: object): object {
  return { ...values, timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone };
}

/** The least that an organization is made from. */
export function CompanyFields(): ReactNode {
  return (
    <>
      <TextField path="companyName" label="Company name" autoComplete="organization" />
      <SelectField path="country" label="Country" options={countries} none="Choose…" />
    </>
  );
}
