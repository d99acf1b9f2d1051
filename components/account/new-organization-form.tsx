"use client";

import type { ReactNode } from "react";
import { type ServerAction, settle } from "../api";
import { Form, Submit } from "../form/form";
import { useForm } from "../form/use-form";
import { startAfresh } from "../shell/start-afresh";
import { CompanyFields, withTimeZone } from "./company-fields";

export function NewOrganizationForm({ action }: { action: ServerAction }): ReactNode {
  const form = useForm({ companyName: "", country: "" }, { refresh: false });
  return (
    <Form
      form={form}
      onSubmit={() => settle(action(withTimeZone(form.values))).then(() => startAfresh("/settings"))}
    >
      <CompanyFields />
      <Submit className="flex-1">Create organization</Submit>
    </Form>
  );
}
