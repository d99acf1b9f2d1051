import Link from "next/link";
import type { ReactNode } from "react";

const PLACES: Record<string, { path: string; label: string }> = {
  inv: { path: "/invoices", label: "Open the invoice" },
  cus: { path: "/customers", label: "Open the customer" },
};

/** Leads to the record that a job or an email is about. An id's prefix says what it names. */
export function SubjectLink({ subjectId }: { subjectId: string | null }): ReactNode {
  const place = PLACES[subjectId?.split("_")[0] ?? ""];
  return (
    place && (
      <Link href={`${place.path}/${subjectId}`} className="link">
        {place.label}
      </Link>
    )
  );
}
