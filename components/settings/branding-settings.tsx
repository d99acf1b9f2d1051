"use client";

import type { ReactNode } from "react";
import { brandingSchema, DEFAULT_ACCENT } from "@/lib/core/document/branding";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { api } from "../api";
import { SelectField } from "../form/choice-fields";
import { Form, Submit } from "../form/form";
import { changedFields } from "../form/paths";
import { TextArea, TextField } from "../form/text-fields";
import { useForm } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Card } from "../ui/card";
import { optionsOf } from "../ui/options";
import { LivePreview } from "../viewer/live-preview";
import { LogoField } from "./logo-field";

const LAYOUTS = optionsOf({ classic: "Classic", banner: "Banner" });

function specimen({ seller, payment, locale, currency, today }: Organization): object {
  const vat = { rate: "20" };
  return {
    seller,
    payment,
    locale,
    currency,
    number: "SAMPLE",
    issueDate: today,
    buyer: {
      name: "Sample customer",
      address: { lines: ["1 Sample Street"], country: seller.address.country },
    },
    lines: [
      { description: "Design", quantity: "12", unit: "HUR", unitPrice: "80", vat },
      { description: "Printed guides", quantity: "30", unit: "H87", unitPrice: "9", vat },
    ],
  };
}

export function BrandingSettings(): ReactNode {
  const organization = useOrganization();
  const form = useForm({ branding: organization.branding });
  const { branding } = form.values;
  const accent = brandingSchema.shape.accent.safeParse(branding.accent).data ?? DEFAULT_ACCENT;
  const save = (): Promise<unknown> =>
    api("PATCH", "/organization", { branding: changedFields(form.saved.branding, branding) });

  return (
    <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[minmax(0,2fr)_minmax(0,3fr)]">
      <Form guarded form={form} onSubmit={save}>
        <Card title="Branding" description="For invoices from now on. Those already issued never change.">
          <SelectField path="branding.layout" label="Layout" options={LAYOUTS} />
          <div className="flex items-start gap-2">
            <TextField
              path="branding.accent"
              label="Accent colour"
              placeholder={DEFAULT_ACCENT}
              hint="A pale one is darkened for text."
              className="flex-1"
            />
            <input
              type="color"
              aria-label="Pick a colour"
              className="mt-5 size-9 shrink-0 cursor-pointer rounded-md border border-edge p-1"
              value={accent}
              onChange={(event) => form.set("branding.accent", event.target.value)}
            />
          </div>
          <LogoField path="branding.logo" />
          <TextArea path="branding.footer" label="Footer" rows={2} hint="At the foot of every page." />
        </Card>
        <Submit done="Saved">Save</Submit>
      </Form>
      <LivePreview path="/render" body={{ ...specimen(organization), branding: { ...branding, accent } }} />
    </div>
  );
}
