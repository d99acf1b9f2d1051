import type { ReactNode } from "react";
import { NotFound } from "@/components/shell/error-pages";

export default function NotFoundPage(): ReactNode {
  return (
    <main className="mx-auto max-w-xl px-4 py-24">
      <NotFound />
    </main>
  );
}
