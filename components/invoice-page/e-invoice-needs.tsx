import type { ReactNode } from "react";
import { FORMAT_NAMES, type XmlFormat } from "@/lib/core/einvoice/formats";
import type { FieldError } from "@/lib/core/errors";
import { Notice } from "../ui/notice";
import { Faults, type Place } from "./faults";

interface EInvoiceNeedsProps {
  /** The customer's. Without one, the faults are those of the XML inside the PDF. */
  format: XmlFormat | null;
  faults: FieldError[];
  place: Place;
}

/** What stands between a draft and its e-invoice. */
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
      <Faults faults={faults} place={place} />
    </Notice>
  );
}
