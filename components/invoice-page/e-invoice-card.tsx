import type { ReactNode } from "react";
import { FORMAT_NAMES, XML_FORMATS } from "@/lib/core/einvoice/formats";
import type { StoredInvoice } from "@/lib/sales/invoices/schemas";
import { Card } from "../ui/card";
import { Disclosure } from "../ui/disclosure";
import { DownloadButton } from "../ui/download-button";
import { Notice } from "../ui/notice";
import { EInvoiceNeeds } from "./e-invoice-needs";
import { Faults } from "./faults";

/** For a draft, what its e-invoice still needs. For an issued invoice, each XML or why there is none. */
export function EInvoiceCard({ invoice }: { invoice: StoredInvoice }): ReactNode {
  const { format, faults } = invoice.eInvoice;
  if (invoice.number === null) {
    return <EInvoiceNeeds format={format} faults={faults[format ?? "cii"]} place={invoice} />;
  }
  const available = XML_FORMATS.filter((each) => faults[each].length === 0);
  const missing = XML_FORMATS.filter((each) => each !== "cii" && !available.includes(each));
  const isEmbedded = available.includes("cii");
  const description = [
    isEmbedded && "The PDF carries Factur-X (ZUGFeRD) data.",
    format && `Emails also carry the ${FORMAT_NAMES[format]} file.`,
  ].filter(Boolean);

  return (
    <Card title="E-invoice" description={description.join(" ")}>
      {!isEmbedded && (
        <Notice tone="warning">
          <p className="font-medium">This PDF was issued with no e-invoice inside.</p>
          <Faults faults={faults.cii} />
        </Notice>
      )}
      {available.length > 0 && (
        <div className="flex flex-wrap gap-2">
          {available.map((each) => (
            <DownloadButton key={each} path={`/invoices/${invoice.id}/xml?format=${each}`}>
              {FORMAT_NAMES[each]} XML
            </DownloadButton>
          ))}
        </div>
      )}
      {missing.length > 0 && (
        <Disclosure summary={`Why no ${missing.map((each) => FORMAT_NAMES[each]).join(" or ")}?`}>
          <div className="space-y-2 text-muted">
            <Faults faults={missing.flatMap((each) => faults[each])} />
          </div>
        </Disclosure>
      )}
    </Card>
  );
}
