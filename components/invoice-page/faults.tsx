import Link from "next/link";
import type { ReactNode } from "react";
import { FORMAT_NAMES, type XmlFormat } from "@/lib/core/einvoice/formats";
import type { FieldError } from "@/lib/core/errors";
import { describePath } from "../form/form-values";
import { Notice } from "../ui/notice";

/** The draft that the faults belong to. The editor gives no `id`, since it needs no link to itself. */
interface FaultSource {
  id?: string;
  customerId: string | null;
}

function linkToCorrect(
  path: string,
  { id, customerId }: FaultSource,
): { href: string; label: string } | undefined {
  if (path.startsWith("seller.")) return { href: "/settings", label: "Open the company's settings" };
  if (path.startsWith("buyer.") && customerId)
    return { href: `/customers/${customerId}`, label: "Open the customer" };
  return id === undefined ? undefined : { href: `/invoices/${id}/edit`, label: "Edit the draft" };
}

/** Given a `place`, each fault links to the page where it can be corrected. */
export function FaultList({ faults, place }: { faults: FieldError[]; place?: FaultSource }): ReactNode {
  return faults.map(({ path, message }) => {
    const link = place && linkToCorrect(path, place);
    return (
      <p key={path + message}>
        {/\d/.test(path) ? `${describePath(path)}: ${message}` : message}{" "}
        {link && (
          // Leaving the editor would lose what is not saved.
          <Link href={link.href} target={place.id ? undefined : "_blank"} className="link">
            {link.label}
          </Link>
        )}
      </p>
    );
  });
}

interface EInvoiceNeedsProps {
  /** The customer's. Without one, the faults are those of the XML inside the PDF. */
  format: XmlFormat | null;
  faults: FieldError[];
  place: FaultSource;
}

/** Lists what a draft still lacks for a valid e-invoice. */
export function EInvoiceNeeds({ format, faults, place }: EInvoiceNeedsProps): ReactNode {
  if (faults.length === 0) {
    return format && <Notice tone="good">This has all that {FORMAT_NAMES[format]} needs.</Notice>;
  }
  return (
    <Notice tone="warning">
      <p className="font-medium">
        {format
          ? `This customer gets ${FORMAT_NAMES[format]}, so this cannot be finalized yet.`
          : "As it is, this would be a plain PDF, with no e-invoice inside."}
      </p>
      <FaultList faults={faults} place={place} />
    </Notice>
  );
}
