import Link from "next/link";
import type { ReactNode } from "react";

const SUBJECT_PAGES: Record<string, { path: string; label: string }> = {
  inv: { path: "/invoices", label: "Open the invoice" },
  rep: { path: "/reports", label: "Open the report" },
  cus: { path: "/customers", label: "Open the customer" },
};

/** An id's prefix tells the type of its record. */
function pageOfSubject(subjectId: string | null): (typeof SUBJECT_PAGES)[string] | undefined {
  return SUBJECT_PAGES[subjectId?.split("_")[0] ?? ""];
}

export function hrefOfSubject(subjectId: string | null): string | undefined {
  const place = pageOfSubject(subjectId);
  return place && `${place.path}/${subjectId}`;
}

/** Leads to the record that a job or an email is about. */
export function SubjectLink({ subjectId }: { subjectId: string | null }): ReactNode {
  const href = hrefOfSubject(subjectId);
  return (
    href && (
      <Link href={href} className="link">
        {pageOfSubject(subjectId)?.label}
      </Link>
    )
  );
}
