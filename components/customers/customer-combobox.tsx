"use client";

import type { ReactNode } from "react";
import type { Customer } from "@/lib/directory/customers/schemas";
import { Combobox, type ComboboxProps } from "../ui/combobox";
import { placeOf } from "./customer-list";

type CustomerComboboxProps = Pick<ComboboxProps<Customer>, "text" | "onType" | "onPick" | "input">;

export function CustomerCombobox(props: CustomerComboboxProps): ReactNode {
  return (
    <Combobox<Customer>
      label="Customer"
      source="/customers"
      describe={(customer) => [customer.name, placeOf(customer)]}
      noMatch="No customer matches."
      {...props}
    />
  );
}
