"use client";

import type { ReactNode } from "react";
import type { Customer } from "@/lib/directory/customers/schemas";
import { Combobox, type ComboboxProps } from "../ui/combobox";

type CustomerComboboxProps = Pick<ComboboxProps<Customer>, "text" | "onType" | "onPick" | "input">;

export function CustomerCombobox(props: CustomerComboboxProps): ReactNode {
  return (
    <Combobox<Customer>
      label="Customer"
      source="/customers"
      describe={(customer) => [customer.name, formatCityAndCountry(customer)]}
      noMatch="No customer matches."
      {...props}
    />
  );
}

export function formatCityAndCountry({ address }: Pick<Customer, "address">): string {
  return [address.city, address.country].filter(Boolean).join(", ");
}
