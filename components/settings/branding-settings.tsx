"use client";

import { type ReactNode, useRef, useState } from "react";
import type { Organization } from "@/lib/accounts/organizations/schemas";
import { brandingSchema, DEFAULT_ACCENT, MAX_LOGO_MEGABYTES } from "@/lib/core/document/branding";
import { api } from "../api";
import { SelectField } from "../form/choice-fields";
import { fieldText } from "../form/field";
import { Form, Submit } from "../form/form";
import { changedFields } from "../form/form-values";
import { TextArea, TextField } from "../form/text-fields";
import { useForm, useFormState } from "../form/use-form";
import { useOrganization } from "../shell/organization";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { optionsOf } from "../ui/options";
import { LivePreview } from "../ui/pdf-viewer";

const HINT = `PNG, JPEG, WebP or SVG, up to ${MAX_LOGO_MEGABYTES} MB. It is printed on white.`;

/** Holds the chosen file in the form, as a data: URL. */
function LogoField({ path }: { path: string }): ReactNode {
  const form = useFormState();
  const picker = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  const logo = fieldText(form.get(path));

  function choose(file: File | undefined): void {
    if (!file) return;
    if (file.size > MAX_LOGO_MEGABYTES * 2 ** 20) {
      return setProblem(`${file.name} is over the limit of ${MAX_LOGO_MEGABYTES} MB.`);
    }
    setProblem(undefined);
    const reader = new FileReader();
    reader.onload = () => form.set(path, reader.result);
    reader.onerror = () => setProblem(`${file.name} cannot be read.`);
    reader.readAsDataURL(file);
  }

  return (
    <div role="group" aria-label="Logo">
      <p className="mb-1 text-xs font-medium">Logo</p>
      <div className="flex flex-wrap items-center gap-2">
        {logo && (
          // eslint-disable-next-line @next/next/no-img-element -- There is nothing to optimize in a data: URL.
          <img
            src={logo}
            alt="Your logo"
            className="h-9 max-w-32 rounded-md border bg-paper object-contain p-1"
          />
        )}
        <Button onClick={() => picker.current?.click()}>{logo ? "Replace" : "Choose a file"}</Button>
        {logo && (
          <Button variant="quiet" onClick={() => form.set(path, null)}>
            Remove
          </Button>
        )}
      </div>
      <input
        ref={picker}
        type="file"
        hidden
        accept="image/png,image/jpeg,image/webp,image/svg+xml"
        onChange={({ target }) => {
          choose(target.files?.[0]);
          // Reset the input, so that choosing the same file again fires a change event.
          target.value = "";
        }}
      />
      <p role="status" className={`mt-1 text-xs ${problem ? "text-danger" : "text-muted"}`}>
        {problem ?? HINT}
      </p>
    </div>
  );
}

const LAYOUTS = optionsOf({ classic: "Classic", banner: "Banner", compact: "Compact" });

function sampleInvoice({ seller, payment, locale, currency, today }: Organization): object {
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
      <LivePreview
        path="/render"
        body={{ ...sampleInvoice(organization), branding: { ...branding, accent } }}
      />
    </div>
  );
}
