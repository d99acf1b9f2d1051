import type { ReactNode } from "react";
import { Logo } from "@/components/shell/logo";

export default function AccountLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="mx-auto grid max-w-md grid-cols-1 gap-6 px-4 py-12 sm:py-20">
      <div className="flex items-center justify-center gap-2.5 text-xl font-semibold tracking-tight">
        <Logo /> Arve
      </div>
      {children}
    </main>
  );
}
