"use client";

import type { ReactNode } from "react";
import { PageFailure } from "@/components/shell/error-pages";

export default function ErrorPage(): ReactNode {
  return (
    <main className="mx-auto max-w-xl px-4 py-24">
      <PageFailure />
    </main>
  );
}
