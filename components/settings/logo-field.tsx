"use client";

import { type ReactNode, useRef, useState } from "react";
import { MAX_LOGO_MEGABYTES } from "@/lib/core/document/branding";
import { textOf } from "../form/field";
import { useFormState } from "../form/use-form";
import { Button } from "../ui/button";

const HINT = `PNG, JPEG, WebP or SVG, up to ${MAX_LOGO_MEGABYTES} MB. It is printed on white.`;

/** Holds the chosen file in the form, as a data: URL. */
export function LogoField({ path }: { path: string }): ReactNode {
  const form = useFormState();
  const picker = useRef<HTMLInputElement>(null);
  const [problem, setProblem] = useState<string>();
  const logo = textOf(form.get(path));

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
          // Or choosing the same file again would not count as a change.
          target.value = "";
        }}
      />
      <p role="status" className={`mt-1 text-xs ${problem ? "text-danger" : "text-muted"}`}>
        {problem ?? HINT}
      </p>
    </div>
  );
}
