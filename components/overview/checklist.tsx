import { ChevronRight, Circle, CircleCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { Overview } from "@/lib/books/overview/schemas";
import { Card } from "../ui/card";

const STEPS = [
  {
    key: "company",
    href: "/settings",
    title: "Enter your company",
    why: "An invoice must show your address and your VAT or registration number.",
  },
  {
    key: "bankAccount",
    href: "/settings",
    title: "Add your bank account",
    why: "It is printed on each invoice, with a code that banking apps can scan.",
  },
  {
    key: "customer",
    href: "/customers",
    title: "Add a customer",
    why: "Type one in, or import them all from a spreadsheet.",
  },
  {
    key: "invoice",
    href: "/invoices/new",
    title: "Issue your first invoice",
    why: "A draft changes freely. It gets its number when you finalize it.",
  },
] as const;

export function Checklist({ done }: { done: Overview["checklist"] }): ReactNode {
  return (
    <div className="max-w-2xl">
      <Card
        title="Get started"
        description="Once you have issued an invoice, this page shows what you are owed."
      >
        <ol className="-mx-2">
          {STEPS.map(({ key, href, title, why }) => (
            <li key={key}>
              <Link href={href} className="flex items-center gap-3 rounded-lg px-2 py-3 hover:bg-page">
                {done[key] ? (
                  <CircleCheck role="img" aria-label="Done" className="size-5 shrink-0 text-good" />
                ) : (
                  <Circle className="size-5 shrink-0 text-edge" />
                )}
                <span className="flex-1">
                  <span className="block font-medium">{title}</span>
                  <span className="text-muted">{why}</span>
                </span>
                <ChevronRight className="size-4 shrink-0 text-muted" />
              </Link>
            </li>
          ))}
        </ol>
      </Card>
    </div>
  );
}
